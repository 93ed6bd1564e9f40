import { Access } from '../../../classfile/access-flags';
import { Tag } from '../../../classfile/constant-pool';
import { parameterSlots, slotsOf } from '../../../classfile/descriptors';
import { Op } from '../../../classfile/opcodes';
import { PoolWriter, putU2, putU4 } from '../../../classfile/pool-writer';

/** The last version in which any method of a class, not only a constructor, may assign its final fields. */
const CLASS_VERSION = 52;

/** Writes the small final classes that stand behind call sites. They have no stack maps and are not verified. */
export class ClassWriter {
  private readonly pool = new PoolWriter();
  private readonly fields: number[][] = [];
  private readonly methods: number[][] = [];

  constructor(
    readonly name: string,
    private readonly interfaces: readonly string[] = [],
  ) {}

  field(accessFlags: number, name: string, descriptor: string): void {
    this.fields.push(this.member(accessFlags, name, descriptor, 0));
  }

  /** `maxStack` need only be large enough. */
  method(flags: number, name: string, descriptor: string, maxStack: number, write: (code: CodeWriter) => void): void {
    const code = new CodeWriter(this, parameterSlots(descriptor) + (flags & Access.static ? 0 : 1));
    write(code);
    const bytes = this.member(flags, name, descriptor, 1);
    putU2(bytes, this.pool.utf8('Code'));
    putU4(bytes, 12 + code.bytes.length);
    putU2(bytes, maxStack);
    putU2(bytes, code.maxLocals);
    putU4(bytes, code.bytes.length);
    // No handlers and no attributes.
    this.methods.push(bytes.concat(code.bytes, [0, 0, 0, 0]));
  }

  toBytes(): Uint8Array {
    const body: number[] = [];
    putU2(body, Access.super | Access.final | Access.synthetic);
    putU2(body, this.classEntry(this.name));
    putU2(body, this.classEntry('java/lang/Object'));
    putU2(body, this.interfaces.length);
    for (const name of this.interfaces) putU2(body, this.classEntry(name));
    const head = this.pool.header(CLASS_VERSION, 0);
    const { fields, methods } = this;
    return new Uint8Array(head.concat(body, 0, fields.length, ...fields, 0, methods.length, ...methods, 0, 0));
  }

  classEntry(name: string): number {
    return this.pool.reference(Tag.class, this.pool.utf8(name));
  }

  stringEntry(text: string): number {
    return this.pool.reference(Tag.string, this.pool.utf8(text));
  }

  memberEntry(tag: Tag, owner: string, name: string, descriptor: string): number {
    return this.pool.reference(
      tag,
      this.classEntry(owner),
      this.pool.reference(Tag.nameAndType, this.pool.utf8(name), this.pool.utf8(descriptor)),
    );
  }

  private member(accessFlags: number, name: string, descriptor: string, attributes: number): number[] {
    const bytes: number[] = [];
    putU2(bytes, accessFlags);
    putU2(bytes, this.pool.utf8(name));
    putU2(bytes, this.pool.utf8(descriptor));
    putU2(bytes, attributes);
    return bytes;
  }
}

/** How far the load, store and return instructions of a type are from those of `int`. */
function typeOffset(type: string): number {
  return type.length > 1 ? 4 : 'JFD'.indexOf(type) + 1;
}

/** Types are field descriptors, and classes are internal names. */
export class CodeWriter {
  readonly bytes: number[] = [];

  constructor(
    private readonly owner: ClassWriter,
    public maxLocals: number,
  ) {}

  op(op: Op): this {
    this.bytes.push(op);
    return this;
  }

  /** A constant that fits in a short. */
  int(value: number): this {
    return this.withOperand(Op.sipush, value);
  }

  string(text: string): this {
    return this.withOperand(Op.ldc_w, this.owner.stringEntry(text));
  }

  load(type: string, slot: number): this {
    return this.withSlot(Op.iload + typeOffset(type), slot);
  }

  /** Pops a value into a new local variable, and returns its slot. */
  storeInNewLocal(type: string): number {
    const slot = this.maxLocals;
    this.maxLocals += slotsOf(type);
    this.withSlot(Op.istore + typeOffset(type), slot);
    return slot;
  }

  return(type: string): this {
    return this.op(type === 'V' ? Op.return : Op.ireturn + typeOffset(type));
  }

  /** An instruction that takes a `class` entry. */
  classOp(op: Op, className: string): this {
    return this.withOperand(op, this.owner.classEntry(className));
  }

  field(op: Op, owner: string, name: string, type: string): this {
    return this.withOperand(op, this.owner.memberEntry(Tag.fieldRef, owner, name, type));
  }

  invoke(op: Op, owner: string, name: string, descriptor: string, tag: Tag = Tag.methodRef): this {
    this.withOperand(op, this.owner.memberEntry(tag, owner, name, descriptor));
    if (op === Op.invokeinterface) this.bytes.push(parameterSlots(descriptor) + 1, 0);
    return this;
  }

  /** Returns a boolean unless the `if` instruction `skip` branches. */
  returnUnless(skip: Op, result: boolean): this {
    return this.withOperand(skip, 5)
      .op(result ? Op.iconst_1 : Op.iconst_0)
      .op(Op.ireturn);
  }

  private withSlot(op: Op, slot: number): this {
    if (slot > 0xff) return this.op(Op.wide).withOperand(op, slot);
    this.bytes.push(op, slot);
    return this;
  }

  private withOperand(op: Op, operand: number): this {
    this.bytes.push(op);
    putU2(this.bytes, operand);
    return this;
  }
}
