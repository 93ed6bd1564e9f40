import type { Code } from './code';
import { sourcesAfter, successors } from './flow';
import { generalOp, instructionLength, isStore, localIndex, localSlots, Op } from './opcodes';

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
    let { written } = before;
    if (isStore(op)) {
      written |= (localSlots(op) === 2 ? 3n : 1n) << BigInt(Math.min(localIndex(bytes, bci), TRACKED_LOCALS));
    }
    // HotSpot lets a switch fall through, and carries what it merged at one successor on to the next.
    const isSwitch = op === Op.tableswitch || op === Op.lookupswitch;
    let after: Sources = { stack: sourcesAfter(this.code, bci, before.stack), written };
    for (const successor of [...(isSwitch ? [next] : []), ...successors(bytes, bci)]) {
      this.states.set(successor, (after = merge(after, this.states.get(successor))));
    }
  }
}

function merge(incoming: Sources, known: Sources | undefined): Sources {
  if (!known) return incoming;
  return {
    stack: incoming.stack.map((source, i) => (source === known.stack[i] ? source : UNKNOWN_SOURCE)),
    written: incoming.written | known.written,
  };
}
