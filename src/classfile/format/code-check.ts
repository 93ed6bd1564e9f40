/** JVMS 4.7.3 and the tables inside it. The instructions themselves are the verifier's business. */
import { Tag } from '../constant-pool';
import { Version } from '../versions';
import { checkFieldDescriptor, checkFieldName } from './names';
import { formatError, type Reader } from './reader';

const MAX_CODE_BYTES = 65535;
const LOCAL_VARIABLE_BYTES = 10;

/** Checks one `Code` attribute, whose contents are at the reader's cursor. */
export class CodeCheck {
  private maxLocals = 0;
  private codeLength = 0;
  /** The offsets of the entries of every `LocalVariableTable`, and of every `LocalVariableTypeTable`. */
  private readonly variables: number[] = [];
  private readonly genericVariables: number[] = [];

  constructor(private readonly reader: Reader) {}

  check(attributeLength: number, argumentSlots: number): void {
    const { reader } = this;
    const start = reader.at;
    reader.skip(2);
    this.maxLocals = reader.u2();
    const codeLength = (this.codeLength = reader.u4());
    if (argumentSlots > this.maxLocals) throw reader.error("Arguments can't fit into locals");
    if (codeLength === 0 || codeLength > MAX_CODE_BYTES) throw reader.error(`Invalid method Code length ${codeLength}`);
    reader.skip(codeLength);
    this.checkHandlers();
    this.checkAttributes();
    if (reader.at - start !== attributeLength) throw reader.error('Code segment has wrong length');
  }

  /** Each variable is listed once, and one with a generic type is listed in both tables. */
  checkVariablesMatch(): void {
    const { reader } = this;
    if (this.variables.length === 0 || reader.majorVersion < Version.java5) return;
    if (this.variables.length === 1 && this.genericVariables.length === 0) return;
    const hasGenericType = new Map<string, boolean>();
    for (const entry of this.variables) {
      const key = this.variableKey(entry);
      if (hasGenericType.has(key)) {
        throw reader.error(`Duplicated LocalVariableTable attribute entry for '${this.variableName(entry)}'`);
      }
      hasGenericType.set(key, false);
    }
    for (const entry of this.genericVariables) {
      const key = this.variableKey(entry);
      const state = hasGenericType.get(key);
      if (state === undefined) {
        const { message } = reader.error(`LVTT entry for '${this.variableName(entry)}'`);
        throw formatError(`${message} does not match any LVT entry`);
      }
      if (state) {
        throw reader.error(`Duplicated LocalVariableTypeTable attribute entry for '${this.variableName(entry)}'`);
      }
      hasGenericType.set(key, true);
    }
  }

  /** The start, length, name and slot. */
  private variableKey(entry: number): string {
    const { bytes } = this.reader;
    return String.fromCharCode(
      (bytes[entry] << 8) | bytes[entry + 1],
      (bytes[entry + 2] << 8) | bytes[entry + 3],
      (bytes[entry + 4] << 8) | bytes[entry + 5],
      (bytes[entry + 8] << 8) | bytes[entry + 9],
    );
  }

  private variableName(entry: number): string {
    return this.reader.pool.utf8(this.variableKey(entry).charCodeAt(2));
  }

  private checkHandlers(): void {
    const { reader, codeLength } = this;
    let left = reader.u2();
    reader.need(8 * left);
    for (; left > 0; left--) {
      const start = reader.u2();
      const end = reader.u2();
      if (start >= end || end > codeLength) throw reader.error('Illegal exception table range');
      if (reader.u2() >= codeLength) throw reader.error('Illegal exception table handler');
      reader.optionalIndex(Tag.class, 'Catch type in exception table has bad constant type');
    }
  }

  private checkAttributes(): void {
    const { reader } = this;
    let hasStackMap = false;
    for (let left = reader.u2(); left > 0; left--) {
      reader.need(6);
      const name = reader.text('Invalid code attribute name index %u');
      const length = reader.u4();
      if (name === 'LineNumberTable') {
        this.checkLineNumbers(length);
      } else if (name === 'LocalVariableTable') {
        this.checkVariables(name, length, this.variables);
      } else if (name === 'LocalVariableTypeTable' && reader.majorVersion >= Version.java5) {
        this.checkVariables(name, length, this.genericVariables);
      } else {
        if (name === 'StackMapTable' && reader.majorVersion >= Version.java6) {
          if (hasStackMap) throw reader.error('Multiple StackMapTable attributes');
          hasStackMap = true;
        }
        reader.skip(length);
      }
    }
  }

  private checkLineNumbers(length: number): void {
    const { reader, codeLength } = this;
    const { bytes } = reader;
    const size = 4 * reader.u2();
    if (length !== 2 + size) throw reader.error('LineNumberTable attribute has wrong length');
    reader.skip(size);
    for (let end = reader.at, at = end - size; at < end; at += 4) {
      if (((bytes[at] << 8) | bytes[at + 1]) >= codeLength) throw reader.error('Invalid pc in LineNumberTable');
    }
  }

  private checkVariables(table: string, length: number, entries: number[]): void {
    const { reader, codeLength } = this;
    const count = reader.u2();
    if (length !== 2 + count * LOCAL_VARIABLE_BYTES) throw reader.error(`${table} has wrong length`);
    reader.need(count * LOCAL_VARIABLE_BYTES);
    const badName = `Name index %u in ${table} has bad constant type`;
    const badDescriptor = `Signature index %u in ${table} has bad constant type`;
    for (let i = 0; i < count; i++) {
      entries.push(reader.at);
      const start = reader.u2();
      const span = reader.u2();
      if (start >= codeLength) throw reader.error(`Invalid start_pc ${start} in ${table}`);
      if (start + span > codeLength) throw reader.error(`Invalid length ${span} in ${table}`);
      const name = reader.text(badName);
      const descriptorIndex = reader.index(Tag.utf8, badDescriptor);
      checkFieldName(reader, name);
      let slots = 1;
      if (entries === this.variables) {
        const descriptor = reader.pool.utf8(descriptorIndex);
        checkFieldDescriptor(reader, name, descriptor);
        if (descriptor === 'J' || descriptor === 'D') slots = 2;
      }
      const slot = reader.u2();
      if (slot + slots > this.maxLocals) throw reader.error(`Invalid index ${slot} in ${table}`);
    }
  }
}
