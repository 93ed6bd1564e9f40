import type { Code } from '../../code';
import type { ClassFileError } from '../../errors';
import type { ClassContext } from '../class-context';
import { endOf, isReference, isWide, isWideEnd, Kind, replaced, type Type } from '../types';
import { isAssignable } from './assignability';
import { BAD_CODE, describeType, type Details, type FailureReport, type Frame, notAssignable } from './failure';

const BAD_OPERAND = 'Bad type on operand stack';
const LOCALS_OVERFLOW = 'Local variable table overflow';

/** The types at the instruction that is being checked, and the checked ways to change them. */
export class TypeState {
  bci = 0;
  thisUninitialized: boolean;
  /** Counts the changes to the locals, so that a handler need not be checked against the same ones again. */
  version = 0;
  private locals: Type[];
  /** A popped slot stays here until it is overwritten, so that an instruction can be reported or started again. */
  private readonly stack: Type[] = [];
  private size = 0;
  private sizeAtStart = 0;
  private readonly maxStack: number;
  private readonly maxLocals: number;

  constructor(
    readonly context: ClassContext,
    code: Code,
    readonly report: FailureReport,
    initialLocals: readonly Type[],
  ) {
    this.maxStack = code.maxStack;
    this.maxLocals = code.maxLocals;
    this.locals = initialLocals.slice();
    this.thisUninitialized = initialLocals[0] === Kind.uninitializedThis;
  }

  beginInstruction(bci: number): void {
    this.bci = bci;
    this.sizeAtStart = this.size;
  }

  /** Undoes the pops of an instruction that stopped to have a class loaded. */
  restartInstruction(): void {
    this.size = this.sizeAtStart;
  }

  pushSlot(type: Type): void {
    if (this.size >= this.maxStack) throw this.overflow();
    this.stack[this.size++] = type;
  }

  push(type: Type): void {
    if (type !== Kind.long && type !== Kind.double) return this.pushSlot(type);
    if (this.size + 2 > this.maxStack) throw this.overflow();
    this.stack[this.size++] = type;
    this.stack[this.size++] = endOf(type);
  }

  popAny(): Type {
    if (this.size === 0) throw this.error('Operand stack underflow', 'Attempt to pop empty stack.');
    return this.stack[--this.size];
  }

  popSlot(expected: Type): Type {
    const type = this.popAny();
    if (type !== expected && !isAssignable(this.context, type, expected)) {
      throw this.badOperand(BAD_OPERAND, describeType(expected));
    }
    return type;
  }

  pop(expected: Type): Type {
    if (expected === Kind.long || expected === Kind.double) this.popSlot(endOf(expected));
    return this.popSlot(expected);
  }

  /** Like `pop`, for the instructions at which HotSpot looks at both slots of a long before it complains. */
  popPrimitive(expected: Kind): Type {
    if (!isWide(expected)) return this.popSlot(expected);
    this.popAny();
    // The second slot cannot be wrong if the first is right.
    return this.popSlot(expected);
  }

  popReference(): Type {
    const type = this.popAny();
    if (!isReference(type)) throw this.badOperand(BAD_OPERAND, 'reference type');
    return type;
  }

  popOneSlotValue(): Type {
    const type = this.popAny();
    if (!isOneSlotValue(type)) throw this.badOperand(BAD_OPERAND, 'category1 type');
    return type;
  }

  /** Pops one or two slots that hold whole values, and returns them from the bottom up. */
  popValues(slots: number, instruction: () => string): Type[] {
    if (slots < 2) return slots === 0 ? [] : [this.popOneSlotValue()];
    const upper = this.popAny();
    if (isWideEnd(upper)) return [this.popAny(), upper];
    if (!isOneSlotValue(upper)) throw this.badOperand(`${BAD_OPERAND} in ${instruction()}`);
    return [this.popOneSlotValue(), upper];
  }

  /** The type of a local that must hold a reference. */
  referenceLocal(index: number): Type {
    const type = this.local(index);
    if (!isReference(type)) throw this.badLocal(index, 'reference type');
    return type;
  }

  expectLocal(index: number, kind: Kind): void {
    if (isWide(kind) && index + 1 >= this.locals.length) {
      throw this.badLocalIndex('get long/double overflows locals', index);
    }
    if (this.local(index) !== kind) throw this.badLocal(index, describeType(kind));
  }

  setLocal(index: number, type: Type): void {
    const { locals } = this;
    const last = isWide(type) ? index + 1 : index;
    if (last >= this.maxLocals) throw this.badLocalIndex(LOCALS_OVERFLOW, index);
    while (locals.length <= last) locals.push(Kind.top);
    if (locals[index] === type) return;
    // Half of a long or double is no value.
    if (isWideEnd(locals[index])) locals[index - 1] = Kind.top;
    if (isWide(locals[last])) locals[last + 1] = Kind.top;
    locals[index] = type;
    if (last > index) locals[last] = endOf(type);
    this.version++;
  }

  /** A constructor has run, so every copy of the object is now usable. */
  initialize(uninitialized: Type, type: Type): void {
    for (let i = 0; i < this.size; i++) if (this.stack[i] === uninitialized) this.stack[i] = type;
    if (uninitialized === Kind.uninitializedThis) this.thisUninitialized = false;
    else if (!this.locals.includes(uninitialized)) return;
    this.locals = replaced(this.locals, uninitialized, type);
    this.version++;
  }

  /** Continues from a frame of the stack map. */
  adopt(frame: Frame): void {
    this.locals = frame.locals.slice();
    this.size = this.sizeAtStart = frame.stack.length;
    for (let i = 0; i < this.size; i++) this.stack[i] = frame.stack[i];
    this.thisUninitialized = frame.thisUninitialized;
    this.version++;
  }

  /** Whether control may pass to an instruction with this frame. If not, says why. */
  mismatchWith(target: Frame): Mismatch | null {
    return this.findMismatch(target, this.stack, this.size, this.thisUninitialized);
  }

  /** The same for an exception, which replaces the stack. */
  handlerMismatchWith(target: Frame, caught: Type, thisUninitialized: boolean): Mismatch | null {
    const mismatch = this.findMismatch(target, [caught], 1, thisUninitialized);
    return mismatch && { ...mismatch, current: { ...mismatch.current, thisUninitialized, stack: [caught] } };
  }

  /** The frame at the start of the instruction. */
  snapshot(): Frame {
    const { bci, thisUninitialized, locals } = this;
    return { bci, thisUninitialized, locals, stack: this.stack.slice(0, this.sizeAtStart) };
  }

  /** An error that shows the frame. */
  error(problem: string, reason: string): ClassFileError {
    return this.report.verifyError(problem, { bci: this.bci, reason, current: this.snapshot() });
  }

  /** An error that the frame has no part in. */
  badCode(problem: string, reason: string = BAD_CODE): ClassFileError {
    return this.report.verifyError(problem, { bci: this.bci, reason });
  }

  /** An error about the slot that was popped last. */
  badOperand(problem: string, expected?: string): ClassFileError {
    const actual = `${describeType(this.stack[this.size])} (current frame, stack[${this.size}])`;
    return this.error(problem, expected ? notAssignable(actual, expected) : `Invalid type: ${actual}`);
  }

  private overflow(): ClassFileError {
    return this.error('Operand stack overflow', 'Exceeded max stack size.');
  }

  private findMismatch(target: Frame, stack: Type[], size: number, thisUninitialized: boolean): Mismatch | null {
    const { context, locals } = this;
    if (size !== target.stack.length) {
      return this.mismatch(this.bci, target, "Current frame's stack size doesn't match stackmap.");
    }
    for (let i = 0; i < target.locals.length; i++) {
      const type = i < locals.length ? locals[i] : Kind.top;
      if (type !== target.locals[i] && !isAssignable(context, type, target.locals[i])) {
        return this.mismatch(target.bci, target, slotMismatch(`locals[${i}]`, type, target.locals[i]));
      }
    }
    for (let i = 0; i < size; i++) {
      if (!isAssignable(context, stack[i], target.stack[i])) {
        return this.mismatch(target.bci, target, slotMismatch(`stack[${i}]`, stack[i], target.stack[i]));
      }
    }
    if (!thisUninitialized || target.thisUninitialized) return null;
    return this.mismatch(target.bci, target, "Current frame's flags are not assignable to stack map frame's.");
  }

  private mismatch(bci: number, declared: Frame, reason: string): Mismatch {
    return { bci, reason, current: this.snapshot(), declared };
  }

  private local(index: number): Type {
    if (index < this.locals.length) return this.locals[index];
    if (index >= this.maxLocals) throw this.badLocalIndex(LOCALS_OVERFLOW, index);
    return Kind.top;
  }

  private badLocal(index: number, expected: string): ClassFileError {
    const actual = `${describeType(this.local(index))} (current frame, locals[${index}])`;
    return this.error('Bad local variable type', notAssignable(actual, expected));
  }

  private badLocalIndex(problem: string, index: number): ClassFileError {
    return this.badCode(problem, `Local index ${index} is invalid`);
  }
}

type Mismatch = Required<Details>;

function isOneSlotValue(type: Type): boolean {
  return type === Kind.int || type === Kind.float || isReference(type);
}

function slotMismatch(slot: string, actual: Type, declared: Type): string {
  return notAssignable(
    `${describeType(actual)} (current frame, ${slot})`,
    `${describeType(declared)} (stack map, ${slot})`,
  );
}
