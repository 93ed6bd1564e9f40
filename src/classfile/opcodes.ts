import { readS2, readS4, readU2 } from './bytes';

/** JVMS 6.5, in the order of their opcodes. */
// prettier-ignore
export const enum Op {
  nop, aconst_null, iconst_m1, iconst_0, iconst_1, iconst_2, iconst_3, iconst_4, iconst_5, lconst_0, lconst_1,
  fconst_0, fconst_1, fconst_2, dconst_0, dconst_1, bipush, sipush, ldc, ldc_w, ldc2_w, iload, lload, fload, dload,
  aload, iload_0, iload_1, iload_2, iload_3, lload_0, lload_1, lload_2, lload_3, fload_0, fload_1, fload_2, fload_3,
  dload_0, dload_1, dload_2, dload_3, aload_0, aload_1, aload_2, aload_3, iaload, laload, faload, daload, aaload,
  baload, caload, saload, istore, lstore, fstore, dstore, astore, istore_0, istore_1, istore_2, istore_3, lstore_0,
  lstore_1, lstore_2, lstore_3, fstore_0, fstore_1, fstore_2, fstore_3, dstore_0, dstore_1, dstore_2, dstore_3,
  astore_0, astore_1, astore_2, astore_3, iastore, lastore, fastore, dastore, aastore, bastore, castore, sastore,
  pop, pop2, dup, dup_x1, dup_x2, dup2, dup2_x1, dup2_x2, swap, iadd, ladd, fadd, dadd, isub, lsub, fsub, dsub,
  imul, lmul, fmul, dmul, idiv, ldiv, fdiv, ddiv, irem, lrem, frem, drem, ineg, lneg, fneg, dneg, ishl, lshl, ishr,
  lshr, iushr, lushr, iand, land, ior, lor, ixor, lxor, iinc, i2l, i2f, i2d, l2i, l2f, l2d, f2i, f2l, f2d, d2i, d2l,
  d2f, i2b, i2c, i2s, lcmp, fcmpl, fcmpg, dcmpl, dcmpg, ifeq, ifne, iflt, ifge, ifgt, ifle, if_icmpeq, if_icmpne,
  if_icmplt, if_icmpge, if_icmpgt, if_icmple, if_acmpeq, if_acmpne, goto, jsr, ret, tableswitch, lookupswitch,
  ireturn, lreturn, freturn, dreturn, areturn, return, getstatic, putstatic, getfield, putfield, invokevirtual,
  invokespecial, invokestatic, invokeinterface, invokedynamic, new, newarray, anewarray, arraylength, athrow,
  checkcast, instanceof, monitorenter, monitorexit, wide, multianewarray, ifnull, ifnonnull, goto_w, jsr_w,
}

/** The operand of `newarray`. */
export const enum ArrayType {
  boolean = 4,
  char,
  float,
  double,
  byte,
  short,
  int,
  long,
}

/** The descriptor of the array that `newarray` creates. */
export function primitiveArrayDescriptor(type: ArrayType): string {
  return '[' + 'ZCFDBSIJ'[type - ArrayType.boolean];
}

/** The length of each instruction as a digit, by opcode. Zero means that it varies. */
const LENGTHS =
  '11111111111111112323322222111111111111111111111111111122222111111111111111111111111111111111111111111' +
  '11111111111111111111111111111113111111111111111111113333333333333333200111111333333355323113311043355';
const DIGIT_ZERO = 48;

/** The bytes in the instruction at `bci`. Not positive if the opcode is undefined or a switch has a negative size. */
export function instructionLength(code: Uint8Array, bci: number): number {
  const op = code[bci];
  if (op > Op.jsr_w) return 0;
  const length = LENGTHS.charCodeAt(op) - DIGIT_ZERO;
  if (length !== 0) return length;
  if (op === Op.wide) return code[bci + 1] === Op.iinc ? 6 : 4;
  const at = switchOperands(bci);
  const isTable = op === Op.tableswitch;
  const cases = isTable ? readS4(code, at + 8) - readS4(code, at + 4) + 1 : readS4(code, at + 4);
  if (cases < 0) return 0;
  return at - bci + (isTable ? 12 + 4 * cases : 8 + 8 * cases);
}

/** Where the operands of the switch at `bci` begin, after its padding. */
export function switchOperands(bci: number): number {
  return (bci + 4) & ~3;
}

/** A `tableswitch` or `lookupswitch`. Targets are bcis. */
interface Switch {
  readonly defaultTarget: number;
  readonly keys: number[];
  readonly targets: number[];
}

export function readSwitch(code: Uint8Array, bci: number): Switch {
  const start = switchOperands(bci);
  const end = bci + instructionLength(code, bci);
  const keys: number[] = [];
  const targets: number[] = [];
  const isTable = code[bci] === Op.tableswitch;
  const low = readS4(code, start + 4);
  for (let at = start + 12; at < end; at += isTable ? 4 : 8) {
    keys.push(isTable ? low + keys.length : readS4(code, at - 4));
    targets.push(bci + readS4(code, at));
  }
  return { defaultTarget: bci + readS4(code, start), keys, targets };
}

/** Whether the instruction is an `if`, `goto` or `jsr`, and so has a `branchTarget`. */
export function isBranch(op: Op): boolean {
  return (op >= Op.ifeq && op <= Op.jsr) || op >= Op.ifnull;
}

export function isJsr(op: Op): boolean {
  return op === Op.jsr || op === Op.jsr_w;
}

export function branchTarget(code: Uint8Array, bci: number): number {
  return bci + (code[bci] >= Op.goto_w ? readS4(code, bci + 1) : readS2(code, bci + 1));
}

/** The instruction at `bci` in its general form: `iload_1` and `wide iload` are both `iload`. */
export function generalOp(code: Uint8Array, bci: number): Op {
  const op = code[bci];
  if (op >= Op.iload_0 && op <= Op.aload_3) return Op.iload + ((op - Op.iload_0) >> 2);
  if (op >= Op.istore_0 && op <= Op.astore_3) return Op.istore + ((op - Op.istore_0) >> 2);
  return op === Op.wide ? code[bci + 1] : op;
}

/** The local variable of a load, a store, `iinc` or `ret`, in any of their forms. */
export function localIndex(code: Uint8Array, bci: number): number {
  const op = code[bci];
  if (op >= Op.iload_0 && op <= Op.aload_3) return (op - Op.iload_0) & 3;
  if (op >= Op.istore_0 && op <= Op.astore_3) return (op - Op.istore_0) & 3;
  return op === Op.wide ? readU2(code, bci + 2) : code[bci + 1];
}

/** The local variables that an instruction in its general form touches. */
export function localSlots(op: Op): number {
  return op === Op.lload || op === Op.dload || op === Op.lstore || op === Op.dstore ? 2 : 1;
}

/** Whether an instruction in its general form has a `localIndex`. */
export function usesLocal(op: Op): boolean {
  return (op >= Op.iload && op <= Op.aload) || isStore(op) || op === Op.iinc || op === Op.ret;
}

/** Whether an instruction in its general form stores into a local variable. */
export function isStore(op: Op): boolean {
  return op >= Op.istore && op <= Op.astore;
}

/** The constant-pool index of an instruction that has one. */
export function poolIndex(code: Uint8Array, bci: number): number {
  return code[bci] === Op.ldc ? code[bci + 1] : readU2(code, bci + 1);
}

/** Whether control never passes straight to the next instruction. After a `jsr` it takes a `ret` to get there. */
export function endsFlow(op: Op): boolean {
  return (op >= Op.goto && op <= Op.return) || op === Op.athrow || op >= Op.goto_w;
}
