/** The attributes of the class itself (JVMS 4.7). */
import { Access, KnownAccess } from '../access-flags';
import { Tag } from '../constant-pool';
import { findInnerClassDefect, INNER_CLASS_BYTES, readInnerClasses } from '../inner-classes';
import { Version } from '../versions';
import { AttributeTable } from './attribute-table';
import { readClassFlags } from './modifiers';
import { checkFieldDescriptor, checkFieldName } from './names';
import { formatError, type Reader } from './reader';

/** Where an attribute's contents are. */
interface Span {
  readonly start: number;
  readonly end: number;
}

export function checkClassAttributes(reader: Reader, classFlags: number): void {
  const attributes = new AttributeTable(reader, 'classfile');
  // HotSpot looks inside these only after it has been through the table, which decides the error that it reports.
  const postponed = new Map<string, Span>();
  while (attributes.next()) {
    const { name, length } = attributes;
    const since = firstVersionWith(name);
    if (since === 0 || reader.majorVersion < since) {
      attributes.checkCommon();
    } else if (!checkAtOnce(reader, attributes, classFlags)) {
      postponed.set(name, { start: reader.at, end: reader.at + length });
      reader.skip(length);
    }
  }
  const end = reader.at;
  checkPostponed(reader, postponed.get('InnerClasses'), checkInnerClasses);
  checkPostponed(reader, postponed.get('NestMembers'), checkNestMembers);
  checkPostponed(reader, postponed.get('Record'), checkRecord);
  checkPostponed(reader, postponed.get('PermittedSubclasses'), checkPermittedSubclasses);
  reader.at = end;
  if (reader.lastBootstrapIndex >= 0 && !attributes.has('BootstrapMethods')) {
    throw reader.error('Missing BootstrapMethods attribute');
  }
}

/** Zero unless the attribute is one that only a class has. */
function firstVersionWith(attribute: string): number {
  switch (attribute) {
    case 'SourceFile':
    case 'SourceDebugExtension':
    case 'InnerClasses':
      return Version.java1;
    case 'EnclosingMethod':
      return Version.java5;
    case 'BootstrapMethods':
      return Version.java7;
    case 'NestHost':
    case 'NestMembers':
      return Version.java11;
    case 'Record':
      return Version.java16;
    case 'PermittedSubclasses':
      return Version.java17;
    default:
      return 0;
  }
}

/** Returns whether the attribute's contents have been read. */
function checkAtOnce(reader: Reader, attributes: AttributeTable, classFlags: number): boolean {
  if (attributes.name === 'SourceFile') attributes.expectLength(2, 'Wrong SourceFile attribute length');
  attributes.once();
  switch (attributes.name) {
    case 'SourceFile':
      reader.index(Tag.utf8, 'Invalid SourceFile attribute at constant pool index %u');
      return true;
    case 'EnclosingMethod':
      attributes.expectLength(4, 'Wrong EnclosingMethod attribute length %u');
      checkEnclosingMethod(reader);
      return true;
    case 'BootstrapMethods':
      checkBootstrapMethods(reader, attributes.length);
      return true;
    case 'NestHost':
      if (attributes.has('NestMembers')) throw reader.error('Conflicting NestMembers and NestHost attributes');
      attributes.expectLength(2, 'Wrong NestHost attribute length');
      reader.index(Tag.class, 'Nest-host class_info_index %u has bad constant type');
      return true;
    case 'NestMembers':
      if (attributes.has('NestHost')) throw reader.error('Conflicting NestHost and NestMembers attributes');
      return false;
    case 'PermittedSubclasses':
      if (classFlags & Access.final)
        throw formatError(`PermittedSubclasses attribute in final class file ${reader.className}`);
      return false;
    default:
      return false;
  }
}

function checkPostponed(reader: Reader, span: Span | undefined, check: (reader: Reader, span: Span) => void): void {
  if (!span) return;
  reader.at = span.start;
  check(reader, span);
}

function checkEnclosingMethod(reader: Reader): void {
  reader.need(4);
  if (!reader.optionalIndex(Tag.class, 'Invalid or out-of-bounds class index in EnclosingMethod attribute')) {
    throw reader.error('Invalid class index in EnclosingMethod attribute');
  }
  reader.optionalIndex(Tag.nameAndType, 'Invalid or out-of-bounds method index in EnclosingMethod attribute');
}

function checkBootstrapMethods(reader: Reader, length: number): void {
  if (length < 2) throw reader.error(`Invalid BootstrapMethods attribute length ${length}`);
  reader.need(length);
  const end = reader.at + length;
  const count = reader.u2();
  if (reader.lastBootstrapIndex >= count) throw reader.error('Short length on BootstrapMethods');
  for (let i = 0; i < count; i++) {
    reader.need(4);
    reader.index(Tag.methodHandle, 'bootstrap_method_index %u has bad constant type');
    let argumentsLeft = reader.u2();
    if (reader.at + 2 * argumentsLeft > end) {
      throw reader.error('Invalid BootstrapMethods num_bootstrap_methods or num_bootstrap_arguments value');
    }
    for (; argumentsLeft > 0; argumentsLeft--) {
      const index = reader.u2();
      if (!isLoadable(reader.pool.tag(index))) throw reader.error(`argument_index ${index} has bad constant type`);
    }
  }
  if (reader.at !== end) throw reader.error('Bad length on BootstrapMethods');
}

function isLoadable(tag: Tag): boolean {
  return (tag >= Tag.integer && tag <= Tag.string) || (tag >= Tag.methodHandle && tag <= Tag.dynamic);
}

function checkInnerClasses(reader: Reader, span: Span): void {
  const { pool } = reader;
  const count = reader.u2();
  reader.need(count * INNER_CLASS_BYTES);
  const inners = new Set<number>();
  for (let i = 0; i < count; i++) {
    const inner = reader.index(Tag.class, 'inner_class_info_index %u has bad constant type');
    const outer = reader.optionalIndex(Tag.class, 'outer_class_info_index %u has bad constant type');
    if (outer && pool.className(outer)[0] === '[') throw reader.error('Outer class is an array class');
    reader.optionalIndex(Tag.utf8, 'inner_name_index %u has bad constant type');
    if (inner === outer) throw reader.error('Class is both outer and inner class');
    readClassFlags(reader, KnownAccess.innerClass);
    inners.add(inner);
  }
  if (reader.majorVersion < Version.java5) return;
  if (inners.size < count && findInnerClassDefect(pool, readInnerClasses(pool, span.start)) === 'duplicate') {
    throw reader.error('Duplicate entry in InnerClasses attribute');
  }
  if (reader.at !== span.end) throw reader.error('Wrong InnerClasses attribute length');
}

function checkClassList(reader: Reader, span: Span, attribute: string, entry: string): void {
  let left = reader.u2();
  reader.need(2 * left);
  for (; left > 0; left--) reader.index(Tag.class, `${entry} class_info_index %u has bad constant type`);
  if (reader.at !== span.end) throw reader.error(`Wrong ${attribute} attribute length`);
}

function checkNestMembers(reader: Reader, span: Span): void {
  checkClassList(reader, span, 'NestMembers', 'Nest member');
}

function checkPermittedSubclasses(reader: Reader, span: Span): void {
  checkClassList(reader, span, 'PermittedSubclasses', 'Permitted subclass');
}

function checkRecord(reader: Reader, span: Span): void {
  for (let left = reader.u2(); left > 0; left--) {
    reader.need(6);
    const name = reader.text('Invalid constant pool index %u for name in Record attribute');
    checkFieldName(reader, name);
    const descriptor = reader.text('Invalid constant pool index %u for descriptor in Record attribute');
    checkFieldDescriptor(reader, name, descriptor);
    for (const attributes = new AttributeTable(reader, 'Record component'); attributes.next();) {
      attributes.checkCommon();
    }
  }
  if (reader.at !== span.end) throw reader.error('Record attribute has wrong length');
}
