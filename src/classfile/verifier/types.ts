/** JVMS 4.10.1.2. */
import { classNameOf, endOfType, TypeChar } from '../descriptors';

/**
 * What a local variable or a stack slot holds. A string is the name of a class or the descriptor of an
 * array. A number is a `Kind`, plus a bci for the last two kinds.
 */
export type Type = string | number;

/** The first seven are also the tags of a `StackMapTable`. */
export const enum Kind {
  top,
  int,
  float,
  double,
  long,
  null,
  uninitializedThis,
  /** The second slot of a double. */
  doubleEnd,
  longEnd,
  /** Plus the bci of the `new`. */
  uninitialized = 0x10000,
  /** Plus the bci of the subroutine. */
  returnAddress = 0x20000,
}

export const OBJECT = 'java/lang/Object';
export const THROWABLE = 'java/lang/Throwable';

/** A method descriptor as slots. */
export interface Signature {
  readonly parameters: readonly Type[];
  /** `Kind.top` for `void`. */
  readonly result: Type;
}

export function isWide(type: Type): boolean {
  return type === Kind.long || type === Kind.double;
}

export function isWideEnd(type: Type): boolean {
  return type === Kind.longEnd || type === Kind.doubleEnd;
}

export function endOf(wide: Type): Kind {
  return wide === Kind.long ? Kind.longEnd : Kind.doubleEnd;
}

export function isArray(type: Type): boolean {
  return typeof type === 'string' && type.charCodeAt(0) === TypeChar.array;
}

/** An initialised object, an array or null. */
export function isObject(type: Type): boolean {
  return typeof type === 'string' || type === Kind.null;
}

/** An object from `new` whose constructor has not run. */
export function isNew(type: Type): type is number {
  return typeof type === 'number' && type >= Kind.uninitialized && type < Kind.returnAddress;
}

export function isUninitialized(type: Type): boolean {
  return type === Kind.uninitializedThis || isNew(type);
}

export function isReference(type: Type): boolean {
  return typeof type === 'string' || type === Kind.null || isUninitialized(type);
}

/** The type of a value with this descriptor, or of its first slot. */
export function typeOf(descriptor: string): Type {
  return descriptor.length === 1 ? primitiveOf(descriptor.charCodeAt(0)) : classNameOf(descriptor);
}

export function primitiveOf(char: TypeChar): Kind {
  if (char === TypeChar.long) return Kind.long;
  if (char === TypeChar.double) return Kind.double;
  if (char === TypeChar.float) return Kind.float;
  return char === TypeChar.void ? Kind.top : Kind.int;
}

/** Appends the one or two slots of a value. */
export function appendSlots(slots: Type[], type: Type): void {
  slots.push(type);
  if (isWide(type)) slots.push(endOf(type));
}

export function signatureOf(descriptor: string): Signature {
  const parameters: Type[] = [];
  let at = 1;
  while (descriptor.charCodeAt(at) !== TypeChar.closeParameters) {
    appendSlots(parameters, typeOf(descriptor.slice(at, (at = endOfType(descriptor, at)))));
  }
  return { parameters, result: typeOf(descriptor.slice(at + 1)) };
}

/** Whether an array load or store for `elementKind` can work on a value. */
export function isArrayOf(type: Type, elementKind: string): boolean {
  if (typeof type !== 'string') return type === Kind.null;
  const element = type[1];
  const kind = element === 'Z' ? 'B' : element === '[' ? 'L' : element;
  return isArray(type) && kind === elementKind;
}

/** What `aaload` gets from an array of references, or from null. */
export function elementOf(array: Type): Type {
  return typeof array === 'string' ? classNameOf(array.slice(1)) : Kind.null;
}

export function replaced(slots: readonly Type[], from: Type, to: Type): Type[] {
  return slots.map((type) => (type === from ? to : type));
}
