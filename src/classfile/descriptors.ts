/** JVMS 4.3. These functions take well-formed names and descriptors; `format/names.ts` says which those are. */

export interface MethodDescriptor {
  /** Field descriptors, such as `I` and `Ljava/lang/String;`. */
  readonly parameters: string[];
  /** A field descriptor, or `V`. */
  readonly returns: string;
}

/** The character codes that start a descriptor or end a part of one. */
export const enum TypeChar {
  byte = 66,
  char = 67,
  double = 68,
  float = 70,
  int = 73,
  long = 74,
  class = 76,
  short = 83,
  void = 86,
  boolean = 90,
  array = 91,
  openParameters = 40,
  closeParameters = 41,
}

export const MAX_ARRAY_DIMENSIONS = 255;

const PRIMITIVE_NAMES: Readonly<Record<string, string>> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  V: 'void',
  Z: 'boolean',
};

/** The index just past the field descriptor that starts at `start`. */
export function endOfType(descriptor: string, start: number): number {
  let at = start;
  while (descriptor.charCodeAt(at) === TypeChar.array) at++;
  return (descriptor.charCodeAt(at) === TypeChar.class ? descriptor.indexOf(';', at) : at) + 1;
}

export function parseMethodDescriptor(descriptor: string): MethodDescriptor {
  const parameters: string[] = [];
  let at = 1;
  while (descriptor.charCodeAt(at) !== TypeChar.closeParameters) {
    parameters.push(descriptor.slice(at, (at = endOfType(descriptor, at))));
  }
  return { parameters, returns: descriptor.slice(at + 1) };
}

/** The descriptor of a method's result. A class name may contain `)`, so the parameters have to be walked. */
export function returnType(descriptor: string): string {
  let at = 1;
  while (descriptor.charCodeAt(at) !== TypeChar.closeParameters) at = endOfType(descriptor, at);
  return descriptor.slice(at + 1);
}

/** The local variables that a method's parameters take, without `this`. */
export function parameterSlots(descriptor: string): number {
  let slots = 0;
  for (let at = 1; ;) {
    const first = descriptor.charCodeAt(at);
    if (first === TypeChar.closeParameters) return slots;
    slots += first === TypeChar.long || first === TypeChar.double ? 2 : 1;
    at = first === TypeChar.class || first === TypeChar.array ? endOfType(descriptor, at) : at + 1;
  }
}

/** 0 for `V`, 2 for `J` and `D`, otherwise 1. */
export function slotsOf(type: string): number {
  const first = type.charCodeAt(0);
  if (first === TypeChar.void) return 0;
  return first === TypeChar.long || first === TypeChar.double ? 2 : 1;
}

export function isReferenceType(type: string): boolean {
  return type.length > 1;
}

/** The name by which a constant pool knows a reference type: `La/B;` gives `a/B`, and an array stays as it is. */
export function classNameOf(type: string): string {
  return type.charCodeAt(0) === TypeChar.class ? type.slice(1, -1) : type;
}

/** The inverse of `classNameOf`. */
export function descriptorOf(className: string): string {
  return className.charCodeAt(0) === TypeChar.array ? className : `L${className};`;
}

export function arrayDimensions(type: string): number {
  let dimensions = 0;
  while (type.charCodeAt(dimensions) === TypeChar.array) dimensions++;
  return dimensions;
}

/** `a/b/C` gives `a/b`, and a class of the unnamed package gives the empty string. */
export function packageOf(className: string): string {
  return className.slice(0, Math.max(className.lastIndexOf('/'), 0));
}

/** As `Class.getName` has it: `a/B` gives `a.B`, and `[La/B;` gives `[La.B;`. */
export function externalName(className: string): string {
  return className.replaceAll('/', '.');
}

/** As in source code: `[La/B;` gives `a.B[]`, and `I` gives `int`. */
export function sourceTypeName(type: string): string {
  const dimensions = arrayDimensions(type);
  const element = type.slice(dimensions);
  const name = isReferenceType(element) ? externalName(classNameOf(element)) : PRIMITIVE_NAMES[element];
  return name + '[]'.repeat(dimensions);
}

/** `void run(int, java.lang.String)` */
export function sourceSignature(name: string, descriptor: string): string {
  const { parameters, returns } = parseMethodDescriptor(descriptor);
  return `${sourceTypeName(returns)} ${name}(${parameters.map(sourceTypeName).join(', ')})`;
}

/** As HotSpot's linkage errors name a method: `void a.B.run(int, java.lang.String)`. */
export function sourceMethodName(className: string, name: string, descriptor: string): string {
  return sourceSignature(`${externalName(className)}.${name}`, descriptor);
}
