/**
 * A superinstruction runs several consecutive instructions in one dispatch. Only the first one's opcode
 * is replaced, so a branch may still land on any of the others, and a trap names the exact one.
 */
import { INSTRUCTIONS, type Instruction } from './instructions';
import { SEQUENCES } from './sequences';

export const LONGEST_SEQUENCE = 4;

/** A tree of sequences, by the opcodes of their handlers. */
export interface SequenceNode {
  /** Zero if no sequence ends here. */
  opcode: number;
  next: Map<number, SequenceNode> | null;
}

/** The instructions of each superinstruction. Their opcodes follow those of the plain instructions. */
export function superinstructions(): Instruction[][] {
  const byName = new Map(INSTRUCTIONS.map((instruction) => [instruction.name, instruction]));
  return SEQUENCES.map((sequence) =>
    sequence.split(' ').map((name) => {
      const instruction = byName.get(name);
      if (!instruction) throw new Error(`a superinstruction names the unknown instruction ${name}`);
      return instruction;
    }),
  );
}

export function sequenceTree(): SequenceNode {
  const root: SequenceNode = { opcode: 0, next: null };
  superinstructions().forEach((sequence, index) => {
    let node = root;
    for (const { handler } of sequence) {
      const next = (node.next ??= new Map());
      if (!next.has(handler.opcode)) next.set(handler.opcode, { opcode: 0, next: null });
      node = next.get(handler.opcode);
    }
    node.opcode = INSTRUCTIONS.length + index;
  });
  return root;
}
