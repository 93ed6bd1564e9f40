/** A mistake in how a VM was asked to start. Its message is complete, and the command's status is 1. */
export class LaunchError extends Error {
  override readonly name = 'LaunchError';

  constructor(
    message: string,
    /** Where `java` prints it. */
    readonly stream: 'stdout' | 'stderr' = 'stderr',
    /** Whether `java` follows it with "Could not create the Java Virtual Machine". */
    readonly refusedByVM = false,
  ) {
    super(message);
  }
}

/** An option that the VM does not take. */
export function refusal(message: string, stream: 'stdout' | 'stderr' = 'stderr'): LaunchError {
  return new LaunchError(message, stream, true);
}

/** Options that are each well formed, but that no VM can start with. */
export function initializationError(reason: string): LaunchError {
  return new LaunchError(`Error occurred during initialization of VM\n${reason}`, 'stdout');
}
