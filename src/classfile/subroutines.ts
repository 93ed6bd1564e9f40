import type { Code } from './code';
import { handlersAt, sourcesAfter, successors } from './flow';
import { branchTarget, generalOp, instructionLength, isJsr, localIndex, Op } from './opcodes';

/** One execution of an `astore` that stored a return address. */
interface StoredAddress {
  readonly entry: number;
}

interface Addresses {
  /** For each slot, the bci that pushed it. */
  readonly stack: readonly number[];
  /** A local that has since been given another value keeps its place here: verified code will not return through it. */
  readonly locals: ReadonlyMap<number, StoredAddress>;
}

/**
 * For each reachable `ret` of verified code, the bci of the subroutine that it leaves. The verifier has
 * shown that every path gives the same answer, so each instruction is reached along one path only.
 */
export function subroutinesByRet(code: Code): Map<number, number> {
  const { bytes } = code;
  const entries = new Map<number, number>();
  const states = new Map<number, Addresses>([[0, { stack: [], locals: new Map() }]]);
  const calls: number[] = [];
  const reach = (bci: number, state: Addresses): void => void (states.has(bci) || states.set(bci, state));
  const resume = (call: number, ret: number): void => {
    const entry = branchTarget(bytes, call);
    if (entries.get(ret) !== entry) return;
    const { stack, locals } = states.get(ret)!;
    const storedInside = [...locals].filter(([local, stored]) => states.get(entry)!.locals.get(local) !== stored);
    reach(call + instructionLength(bytes, call), {
      stack,
      locals: new Map([...states.get(call)!.locals, ...storedInside]),
    });
  };
  // The loop also meets the states that it adds.
  for (const [bci, before] of states) {
    const op = generalOp(bytes, bci);
    let { locals } = before;
    const source = before.stack[before.stack.length - 1];
    if (op === Op.astore && isJsr(bytes[source])) {
      locals = new Map(locals).set(localIndex(bytes, bci), { entry: branchTarget(bytes, source) });
    }
    for (const { handler } of handlersAt(code, bci)) reach(handler, { stack: [-1], locals: before.locals });
    for (const next of successors(bytes, bci)) reach(next, { stack: sourcesAfter(code, bci, before.stack), locals });
    if (op === Op.ret) {
      entries.set(bci, locals.get(localIndex(bytes, bci))?.entry ?? -1);
      for (const call of calls) resume(call, bci);
    } else if (isJsr(op)) {
      calls.push(bci);
      for (const ret of entries.keys()) resume(bci, ret);
    }
  }
  return entries;
}
