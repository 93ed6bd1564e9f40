/** Fields of the class library that generated code reads. Their offsets are known only once their classes are loaded. */
import { i32, type I32 } from '../wasm';
import type { Site } from './instructions/define';
import { Global } from './layout';

export const enum LibraryField {
  stringValue,
  stringCoder,
  builderValue,
  builderCoder,
  builderCount,
  handleForm,
  formEntry,
  memberTarget,
  referent,
}

/** Class and field, by `LibraryField`. */
export const LIBRARY_FIELDS: readonly (readonly [string, string])[] = [
  ['java/lang/String', 'value'],
  ['java/lang/String', 'coder'],
  ['java/lang/AbstractStringBuilder', 'value'],
  ['java/lang/AbstractStringBuilder', 'coder'],
  ['java/lang/AbstractStringBuilder', 'count'],
  ['java/lang/invoke/MethodHandle', 'form'],
  ['java/lang/invoke/LambdaForm', 'vmentry'],
  ['java/lang/invoke/MemberName', 'vmtarget'],
  ['java/lang/ref/Reference', 'referent'],
];

/** The global word that holds a field's offset. */
export function offsetWord(field: LibraryField): number {
  return Global.libraryFields + 4 * field;
}

export function libraryFieldAddress(on: Site, object: I32, field: LibraryField): I32 {
  return i32.add(object, on.fixed(offsetWord(field)));
}

/** For an int or a reference. */
export function readLibraryField(on: Site, object: I32, field: LibraryField): I32 {
  return i32.load(libraryFieldAddress(on, object, field));
}
