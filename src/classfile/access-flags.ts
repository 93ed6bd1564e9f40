import { Version } from './versions';

/** JVMS 4.1, 4.5 and 4.6. Some bits mean different things on a class, a field and a method. */
export const enum Access {
  public = 0x0001,
  private = 0x0002,
  protected = 0x0004,
  static = 0x0008,
  final = 0x0010,
  super = 0x0020,
  synchronized = 0x0020,
  volatile = 0x0040,
  bridge = 0x0040,
  transient = 0x0080,
  varargs = 0x0080,
  native = 0x0100,
  interface = 0x0200,
  abstract = 0x0400,
  strict = 0x0800,
  synthetic = 0x1000,
  annotation = 0x2000,
  enum = 0x4000,
  module = 0x8000,
}

/** The bits that have a meaning. The others are ignored. */
export const enum KnownAccess {
  class = 0x7631,
  innerClass = 0x763f,
  field = 0x50df,
  method = 0x1dff,
}

/** The flags of a class as the VM takes them: old compilers did not mark interfaces as abstract. */
export function withImpliedFlags(flags: number, majorVersion: number): number {
  return flags & Access.interface && majorVersion < Version.java6 ? flags | Access.abstract : flags;
}
