/** JEP 358: says what an instruction could not do, and rebuilds the expression that was null. */
import { Access } from './access-flags';
import { readS1, readU2 } from './bytes';
import type { Code } from './code';
import type { MemberRef } from './constant-pool';
import { externalName, parameterSlots, parseMethodDescriptor, slotsOf, sourceTypeName } from './descriptors';
import type { MethodInfo } from './members';
import { generalOp, localIndex, Op, poolIndex } from './opcodes';
import { UNKNOWN_SOURCE, ValueSources } from './value-sources';

const ARRAY_KINDS = 'int long float double object byte/boolean char short';
/** How many fields and arrays of an expression are named. */
const MAX_DEPTH = 5;

/**
 * The message of a `NullPointerException` that the instruction at `bci` threw. Null if that instruction
 * dereferences nothing, as when the program constructs the exception itself.
 */
export function nullPointerMessage(method: MethodInfo, bci: number): string | null {
  const { code } = method;
  const failure = code && bci >= 0 && bci < code.bytes.length ? describeFailure(code, bci) : null;
  if (!code || !failure) return null;
  return failure.action + new ExpressionWriter(method, code, bci).cause(bci, failure.depth);
}

interface Failure {
  readonly action: string;
  /** How many slots lie above the null reference. */
  readonly depth: number;
}

function describeFailure({ bytes, pool }: Code, bci: number): Failure | null {
  const op = bytes[bci];
  if (op >= Op.iaload && op <= Op.saload) {
    return { action: `Cannot load from ${ARRAY_KINDS.split(' ')[op - Op.iaload]} array`, depth: 1 };
  }
  if (op >= Op.iastore && op <= Op.sastore) {
    const depth = op === Op.lastore || op === Op.dastore ? 3 : 2;
    return { action: `Cannot store to ${ARRAY_KINDS.split(' ')[op - Op.iastore]} array`, depth };
  }
  switch (op) {
    case Op.arraylength:
      return { action: 'Cannot read the array length', depth: 0 };
    case Op.athrow:
      return { action: 'Cannot throw exception', depth: 0 };
    case Op.monitorenter:
      return { action: 'Cannot enter synchronized block', depth: 0 };
    case Op.monitorexit:
      return { action: 'Cannot exit synchronized block', depth: 0 };
    case Op.getfield:
      return { action: `Cannot read field "${pool.memberRef(poolIndex(bytes, bci)).name}"`, depth: 0 };
    case Op.putfield: {
      const { name, descriptor } = pool.memberRef(poolIndex(bytes, bci));
      return { action: `Cannot assign field "${name}"`, depth: slotsOf(descriptor) };
    }
    case Op.invokevirtual:
    case Op.invokespecial:
    case Op.invokeinterface: {
      const method = pool.memberRef(poolIndex(bytes, bci));
      if (method.name === '<init>') return null;
      return { action: `Cannot invoke "${methodName(method)}"`, depth: parameterSlots(method.descriptor) };
    }
    default:
      return null;
  }
}

function className(name: string): string {
  return externalName(name).replace(/^java\.lang\.(?=(Object|String)$)/, '');
}

/** In parameters HotSpot shortens any name that starts like the two, such as `StringBuilder`. */
function methodName({ owner, name, descriptor }: MemberRef): string {
  const parameters = parseMethodDescriptor(descriptor).parameters.map((type) =>
    sourceTypeName(type).replace(/^java\.lang\.(?=Object|String)/, ''),
  );
  return `${className(owner)}.${name}(${parameters.join(', ')})`;
}

function isInvocation(op: Op): boolean {
  return op >= Op.invokevirtual && op <= Op.invokeinterface;
}

class ExpressionWriter {
  private readonly sources: ValueSources;
  private text = '';

  constructor(
    private readonly method: MethodInfo,
    private readonly code: Code,
    failedBci: number,
  ) {
    this.sources = new ValueSources(code, failedBci);
  }

  cause(bci: number, depth: number): string {
    const source = this.sources.sourceOf(bci, depth);
    if (source === UNKNOWN_SOURCE) return '';
    const opening = isInvocation(this.code.bytes[source]) ? ' because the return value of "' : ' because "';
    // HotSpot leaves the sentence open when it has no words for the instruction.
    return this.write(bci, depth, MAX_DEPTH) ? `${opening}${this.text}" is null` : opening;
  }

  /** Appends the expression for a slot of the stack at `bci`. Returns whether there is one. */
  private write(bci: number, depth: number, detail: number): boolean {
    const source = detail > 0 ? this.sources.sourceOf(bci, depth) : UNKNOWN_SOURCE;
    if (source === UNKNOWN_SOURCE) return false;
    const { bytes, pool } = this.code;
    const op = generalOp(bytes, source);
    if (op === Op.iaload || op === Op.aaload) {
      if (!this.write(source, 1, detail - 1)) this.text += '<array>';
      this.text += '[';
      if (!this.write(source, 0, detail)) this.text += '...';
      this.text += ']';
    } else if (op === Op.getfield) {
      if (this.write(source, 0, detail - 1)) this.text += '.';
      this.text += pool.memberRef(poolIndex(bytes, source)).name;
    } else {
      const operand = this.operand(op, source, bci);
      if (operand === null) return false;
      this.text += operand;
    }
    return true;
  }

  private operand(op: Op, source: number, usedAt: number): string | null {
    const { bytes, pool } = this.code;
    if (op === Op.iload || op === Op.aload) return this.variable(localIndex(bytes, source), source, usedAt);
    if (op === Op.aconst_null) return 'null';
    if (op >= Op.iconst_m1 && op <= Op.iconst_5) return String(op - Op.iconst_0);
    if (op === Op.bipush) return String(readS1(bytes, source + 1));
    if (op === Op.sipush) return String(readU2(bytes, source + 1));
    if (op !== Op.getstatic && !isInvocation(op)) return null;
    const member = pool.memberRef(poolIndex(bytes, source));
    return op === Op.getstatic ? `${className(member.owner)}.${member.name}` : methodName(member);
  }

  private variable(slot: number, loadedAt: number, usedAt: number): string {
    const declared = this.code.localVariables.find(
      (variable) => variable.slot === slot && loadedAt >= variable.start && loadedAt < variable.start + variable.length,
    );
    if (declared) return declared.name;
    if (!this.sources.isWritten(usedAt, slot)) {
      let end = this.method.accessFlags & Access.static ? 0 : 1;
      if (slot < end) return 'this';
      const { parameters } = parseMethodDescriptor(this.method.descriptor);
      const position = parameters.findIndex((type) => slot < (end += slotsOf(type)));
      if (position >= 0) return `<parameter${position + 1}>`;
    }
    return `<local${slot}>`;
  }
}
