/** The subclasses of `java.lang.LinkageError` with which a class file can be rejected. */
export type RejectionKind =
  | 'ClassFormatError'
  | 'UnsupportedClassVersionError'
  | 'VerifyError'
  | 'NoClassDefFoundError'
  | 'IncompatibleClassChangeError';

/** A class file that is malformed or unsafe. The message is HotSpot's. */
export class ClassFileError extends Error {
  constructor(
    override readonly name: RejectionKind,
    message: string,
  ) {
    super(message);
  }

  /** The internal name of the class that a JVM throws for this. */
  get javaClass(): string {
    return `java/lang/${this.name}`;
  }
}
