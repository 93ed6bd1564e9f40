import { Tag } from '../constant-pool';
import { Version } from '../versions';
import type { Reader } from './reader';

/** What has attributes, as HotSpot's messages call it. */
export type Holder = 'classfile' | 'field' | 'method' | 'Record component';

const BAD_NAME: Readonly<Record<Holder, string>> = {
  classfile: 'Attribute name has bad constant pool index %u',
  field: 'Invalid field attribute index %u',
  method: 'Invalid method attribute name index %u',
  'Record component': 'Invalid Record attribute name index %u',
};

const BAD_SIGNATURE_LENGTH: Readonly<Record<Holder, string>> = {
  classfile: 'Wrong Signature attribute length %u',
  field: "Wrong size %u for field's Signature attribute",
  method: 'Invalid Signature attribute length %u',
  'Record component': 'Invalid Signature attribute length %u in Record component',
};

/** Steps through a table of attributes (JVMS 4.7), and checks those that several kinds of holder can have. */
export class AttributeTable {
  /** Of the current attribute, whose contents are at the reader's cursor. */
  name = '';
  length = 0;
  private left: number;
  private readonly seen: string[] = [];

  constructor(
    private readonly reader: Reader,
    private readonly holder: Holder,
  ) {
    this.left = reader.u2();
  }

  next(): boolean {
    if (this.left-- === 0) return false;
    const { reader } = this;
    reader.need(6);
    this.name = reader.text(BAD_NAME[this.holder]);
    this.length = reader.u4();
    return true;
  }

  has(name: string): boolean {
    return this.seen.includes(name);
  }

  /** Refuses a second attribute of the current name. */
  once(where: string = ''): void {
    if (this.has(this.name)) throw this.reader.error(`Multiple ${this.name} attributes${where}`);
    this.seen.push(this.name);
  }

  /** `%u` in the message stands for the actual length. */
  expectLength(length: number, message: string): void {
    if (this.length !== length) throw this.reader.error(message.replace('%u', String(this.length)));
  }

  /** Checks the current attribute if it is a common one, and passes over it. */
  checkCommon(): void {
    const { reader, name, holder } = this;
    if ((name === 'Synthetic' || name === 'Deprecated') && holder !== 'Record component') {
      this.expectLength(0, `Invalid ${name} ${holder} attribute length %u`);
    } else if (reader.majorVersion >= Version.java5 && (name === 'Signature' || this.isAnnotations())) {
      this.once(holder === 'classfile' ? '' : ` for ${holder}`);
      if (name === 'Signature') return this.checkSignature();
    }
    reader.skip(this.length);
  }

  private checkSignature(): void {
    this.expectLength(2, BAD_SIGNATURE_LENGTH[this.holder]);
    const message =
      this.holder === 'classfile'
        ? 'Invalid constant pool index %u in Signature attribute'
        : 'Invalid Signature attribute at constant pool index %u';
    this.reader.index(Tag.utf8, message);
  }

  private isAnnotations(): boolean {
    switch (this.name) {
      case 'RuntimeVisibleAnnotations':
      case 'RuntimeInvisibleAnnotations':
      case 'RuntimeVisibleTypeAnnotations':
      case 'RuntimeInvisibleTypeAnnotations':
        return true;
      case 'RuntimeVisibleParameterAnnotations':
      case 'RuntimeInvisibleParameterAnnotations':
      case 'AnnotationDefault':
        return this.holder === 'method';
      default:
        return false;
    }
  }
}
