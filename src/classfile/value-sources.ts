import type { Code } from './code';
import { parameterSlots, returnType, slotsOf } from './descriptors';
import {
  branchTarget,
  endsFlow,
  generalOp,
  instructionLength,
  isBranch,
  isStore,
  localIndex,
  Op,
  poolIndex,
  readSwitch,
} from './opcodes';
import { isShuffle, lowerSlots, shuffle, stackEffect, upperSlots } from './stack-effects';

/** A value that different paths make in different places. */
export const UNKNOWN_SOURCE = -1;
/** Higher locals count as written. */
const TRACKED_LOCALS = 64;

interface Sources {
  /** For each slot, the bci that pushed it. */
  readonly stack: readonly number[];
  /** A bit for each local that has been stored into. */
  readonly written: bigint;
}

/**
 * Which instruction pushed each value of the operand stack, in verified code. Like HotSpot's analysis it
 * stops once it reaches the instruction in question, so it misses what a later back edge would bring.
 */
export class ValueSources {
  private readonly states = new Map<number, Sources>();

  constructor(
    private readonly code: Code,
    goal: number,
  ) {
    const { states } = this;
    const { bytes, handlers } = code;
    states.set(0, { stack: [], written: 0n });
    for (const { handler } of handlers) if (handler > 0) states.set(handler, { stack: [handler], written: 0n });
    for (let reached = 0; states.size > reached;) {
      reached = states.size;
      for (let bci = 0; bci < bytes.length;) {
        const next = bci + instructionLength(bytes, bci);
        if (states.has(bci)) this.visit(bci, next);
        if ((bci = next) === goal && states.has(goal)) return;
      }
    }
  }

  /** The bci that pushed the value `depth` slots below the top of the stack at `bci`. */
  sourceOf(bci: number, depth: number): number {
    return this.states.get(bci)?.stack.at(-1 - depth) ?? UNKNOWN_SOURCE;
  }

  isWritten(bci: number, local: number): boolean {
    return local >= TRACKED_LOCALS || ((this.states.get(bci)!.written >> BigInt(local)) & 1n) !== 0n;
  }

  private visit(bci: number, next: number): void {
    const { bytes } = this.code;
    const op = generalOp(bytes, bci);
    const before = this.states.get(bci)!;
    const stack = before.stack.slice();
    let { written } = before;
    if (isShuffle(op)) {
      stack.push(...shuffle(op, stack.splice(-upperSlots(op) - lowerSlots(op))));
    } else if (op !== Op.checkcast) {
      const [popped, pushed] = this.slotCounts(op, bci);
      stack.length = Math.max(stack.length - popped, 0);
      for (let i = 0; i < pushed; i++) stack.push(bci);
      if (isStore(op)) written |= (popped === 2 ? 3n : 1n) << BigInt(Math.min(localIndex(bytes, bci), TRACKED_LOCALS));
    }
    const successors = endsFlow(op) ? [] : [next];
    if (isBranch(op)) successors.push(branchTarget(bytes, bci));
    if (op === Op.tableswitch || op === Op.lookupswitch) {
      const { defaultTarget, targets } = readSwitch(bytes, bci);
      successors.push(next, defaultTarget, ...targets);
    }
    // HotSpot carries what it merged at one successor on to the next.
    let after: Sources = { stack, written };
    for (const successor of successors) this.states.set(successor, (after = merge(after, this.states.get(successor))));
  }

  /** The slots that an instruction pops and pushes. */
  private slotCounts(op: Op, bci: number): [number, number] {
    const { bytes, pool } = this.code;
    if (op >= Op.ldc && op <= Op.ldc2_w) return [0, op === Op.ldc2_w ? 2 : 1];
    if (op === Op.multianewarray) return [bytes[bci + 3], 1];
    if (op < Op.getstatic || op > Op.invokedynamic) {
      const [popped, pushed] = stackEffect(op).split('>');
      return [slotsIn(popped), slotsIn(pushed)];
    }
    const descriptor = pool.descriptor(poolIndex(bytes, bci));
    if (op <= Op.putfield) {
      const receiver = op >= Op.getfield ? 1 : 0;
      const isWrite = op === Op.putstatic || op === Op.putfield;
      return isWrite ? [receiver + slotsOf(descriptor), 0] : [receiver, slotsOf(descriptor)];
    }
    const receiver = op === Op.invokestatic || op === Op.invokedynamic ? 0 : 1;
    return [receiver + parameterSlots(descriptor), slotsOf(returnType(descriptor))];
  }
}

function slotsIn(operands: string): number {
  return [...operands].reduce((slots, char) => slots + slotsOf(char), 0);
}

function merge(incoming: Sources, known: Sources | undefined): Sources {
  if (!known) return incoming;
  return {
    stack: incoming.stack.map((source, i) => (source === known.stack[i] ? source : UNKNOWN_SOURCE)),
    written: incoming.written | known.written,
  };
}
