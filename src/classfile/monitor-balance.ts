import type { Code } from './code';
import { handlersAt, successors } from './flow';
import { isJsr, Op } from './opcodes';

/**
 * Whether every way out of verified code, by exception too, has exited as many monitors as it has entered
 * (JVMS 2.11.10). It holds for what compilers write today, and is taken not to wherever there are subroutines.
 */
export function hasBalancedMonitors(code: Code): boolean {
  const { bytes } = code;
  const depths = new Map([[0, 0]]);
  const reach = (bci: number, depth: number): boolean => {
    if (!depths.has(bci)) depths.set(bci, depth);
    return depths.get(bci) === depth;
  };
  // The loop also meets the instructions that it adds.
  for (const [bci, depth] of depths) {
    const op = bytes[bci];
    const after = depth + (op === Op.monitorenter ? 1 : op === Op.monitorexit ? -1 : 0);
    if (after < 0 || isJsr(op) || (depth > 0 && op >= Op.ireturn && op <= Op.return)) return false;
    for (const next of successors(bytes, bci)) if (!reach(next, after)) return false;
    if (!mayThrow(op)) continue;
    const handlers = handlersAt(code, bci);
    const last = handlers.findIndex(({ catchType }) => catchType === 0);
    if (last < 0 && depth > 0) return false;
    if (last >= 0) handlers.length = last + 1;
    if (!handlers.every(({ handler }) => reach(handler, depth))) return false;
  }
  return true;
}

/** A `monitorexit` that has its `monitorenter` does not. */
function mayThrow(op: Op): boolean {
  if (op >= Op.getstatic) return op <= Op.monitorenter || op === Op.multianewarray;
  const isArrayAccess = (op >= Op.iaload && op <= Op.saload) || (op >= Op.iastore && op <= Op.sastore);
  return isArrayAccess || (op >= Op.ldc && op <= Op.ldc2_w) || (op >= Op.idiv && op <= Op.lrem);
}
