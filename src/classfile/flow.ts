/** How control and values move through verified code, for the analyses that follow them. */
import type { Code, ExceptionHandler } from './code';
import { parameterSlots, returnType, slotsOf } from './descriptors';
import { branchTarget, endsFlow, generalOp, instructionLength, isBranch, Op, poolIndex, readSwitch } from './opcodes';
import { isShuffle, lowerSlots, shuffle, stackEffect, upperSlots } from './stack-effects';

/** Where control may go from an instruction without an exception. A `ret` has no successors of its own. */
export function successors(bytes: Uint8Array, bci: number): number[] {
  const op = generalOp(bytes, bci);
  if (op === Op.tableswitch || op === Op.lookupswitch) {
    const { defaultTarget, targets } = readSwitch(bytes, bci);
    return [defaultTarget, ...targets];
  }
  const next = endsFlow(op) ? [] : [bci + instructionLength(bytes, bci)];
  return isBranch(op) ? [...next, branchTarget(bytes, bci)] : next;
}

export function handlersAt(code: Code, bci: number): ExceptionHandler[] {
  return code.handlers.filter(({ start, end }) => bci >= start && bci < end);
}

/** Given the bci that pushed each slot of the stack before an instruction, the same after it. A cast keeps its value. */
export function sourcesAfter(code: Code, bci: number, before: readonly number[]): number[] {
  const op = generalOp(code.bytes, bci);
  const stack = before.slice();
  if (isShuffle(op)) {
    stack.push(...shuffle(op, stack.splice(-upperSlots(op) - lowerSlots(op))));
  } else if (op !== Op.checkcast) {
    const [popped, pushed] = slotCounts(code, op, bci);
    stack.length = Math.max(stack.length - popped, 0);
    for (let i = 0; i < pushed; i++) stack.push(bci);
  }
  return stack;
}

/** The slots that an instruction pops and pushes. */
function slotCounts({ bytes, pool }: Code, op: Op, bci: number): [number, number] {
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

function slotsIn(operands: string): number {
  return [...operands].reduce((slots, char) => slots + slotsOf(char), 0);
}
