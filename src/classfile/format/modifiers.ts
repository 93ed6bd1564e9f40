/** The combinations of access flags that JVMS 4.1, 4.5 and 4.6 allow, with what older versions got away with. */
import { Access, KnownAccess, withImpliedFlags } from '../access-flags';
import { ClassFileError } from '../errors';
import { Version } from '../versions';
import { formatError, type Reader } from './reader';

const VISIBILITY = Access.public | Access.protected | Access.private;

/** Reads and checks the flags of the class, or of an entry of `InnerClasses`. */
export function readClassFlags(reader: Reader, known: KnownAccess): number {
  const { majorVersion, className } = reader;
  const written = reader.u2();
  if (written & Access.module && majorVersion >= Version.java9) {
    const message = `${className} is not a class because access_flag ACC_MODULE is set`;
    throw new ClassFileError('NoClassDefFoundError', message);
  }
  const flags = withImpliedFlags(written & known, majorVersion);
  const isInterface = flags & Access.interface;
  let forbidden = flags & Access.abstract ? Access.final : 0;
  if (majorVersion >= Version.java5) forbidden |= isInterface ? Access.super | Access.enum : Access.annotation;
  if (!fits(flags, isInterface ? Access.abstract : 0, forbidden)) {
    throw formatError(`Illegal class modifiers in class ${className}: ${hex(flags)}`);
  }
  return flags;
}

export function checkFieldFlags(reader: Reader, flags: number, inInterface: boolean): void {
  let forbidden = flags & Access.final ? Access.volatile : 0;
  if (inInterface) forbidden |= Access.transient | (reader.majorVersion >= Version.java5 ? Access.enum : 0);
  const required = inInterface ? Access.public | Access.static | Access.final : 0;
  if (!fits(flags, required, forbidden) || hasTwoVisibilities(flags)) {
    throw formatError(`Illegal field modifiers in class ${reader.className}: ${hex(flags)}`);
  }
}

export function checkMethodFlags(reader: Reader, flags: number, name: string, inInterface: boolean): void {
  const version = reader.majorVersion;
  if (name === '<clinit>') {
    if (version >= Version.java7 && !(flags & Access.static)) throw reader.error('Method <clinit> is not static');
  } else if (!(inInterface ? fitsInterfaceMethod(flags, version) : fitsClassMethod(flags, name, version))) {
    throw formatError(`Method ${name} in class ${reader.className} has illegal modifiers: ${hex(flags)}`);
  }
}

function fitsClassMethod(flags: number, name: string, version: number): boolean {
  let forbidden = 0;
  if (name === '<init>') {
    forbidden = Access.static | Access.final | Access.synchronized | Access.native | Access.abstract;
    if (version >= Version.java5) forbidden |= Access.bridge;
  } else if (flags & Access.abstract) {
    forbidden = forbiddenIfAbstract(version);
  }
  return fits(flags, 0, forbidden) && !hasTwoVisibilities(flags);
}

function fitsInterfaceMethod(flags: number, version: number): boolean {
  if (version < Version.java5) {
    return fits(flags, Access.public | Access.abstract, Access.static | Access.final | Access.native);
  }
  let forbidden = Access.protected | Access.final | Access.native | Access.synchronized;
  if (flags & Access.abstract) forbidden |= forbiddenIfAbstract(version);
  const required = version < Version.java8 ? Access.abstract : 0;
  return fits(flags, required, forbidden) && (flags & VISIBILITY) !== 0 && !hasTwoVisibilities(flags);
}

function forbiddenIfAbstract(version: number): number {
  const always = Access.final | Access.native | Access.private | Access.static;
  if (version < Version.java5) return always;
  return always | Access.synchronized | (version < Version.java17 ? Access.strict : 0);
}

function fits(flags: number, required: number, forbidden: number): boolean {
  return (flags & (required | forbidden)) === required;
}

function hasTwoVisibilities(flags: number): boolean {
  const visibility = flags & VISIBILITY;
  return (visibility & (visibility - 1)) !== 0;
}

function hex(flags: number): string {
  return `0x${flags.toString(16).toUpperCase()}`;
}
