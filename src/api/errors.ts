import type { JavaObject } from './types';

/** A Java exception. Its `message` starts with its class, and its `cause` follows the Java cause. */
export class JavaError extends Error {
  override readonly name = 'JavaError';

  constructor(
    message: string,
    /** The exception object. Its `className` says what was thrown. */
    readonly throwable: JavaObject,
    /** What `printStackTrace` prints, causes included. */
    readonly javaStack: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    // Node prints an error's stack, then its enumerable properties, then its cause.
    this.stack = `${this.name}: ${javaStack.split('\nCaused by: ')[0].trimEnd()}`;
    Object.defineProperties(this, { throwable: { enumerable: false }, javaStack: { enumerable: false } });
  }
}

/** A call could not finish because the VM has ended. */
export class VMEndedError extends Error {
  override readonly name = 'VMEndedError';

  constructor(
    /** The argument of `System.exit`, or undefined if the VM was disposed of. */
    readonly status: number | undefined,
  ) {
    super(status === undefined ? 'The VM has been disposed of' : `The VM has exited with status ${status}`);
  }
}
