import type { Code } from '../../code';
import { ClassFileError, type RejectionKind } from '../../errors';
import type { MethodInfo } from '../../members';
import type { ClassContext } from '../class-context';
import { InstructionStarts } from '../instruction-starts';

/** The method whose types are being inferred. */
export class MethodContext {
  readonly starts: InstructionStarts;

  constructor(
    readonly owner: ClassContext,
    readonly method: MethodInfo,
    readonly code: Code,
  ) {
    this.starts = new InstructionStarts(code.bytes);
  }

  error(problem: string, kind: RejectionKind = 'VerifyError'): ClassFileError {
    const { name, descriptor } = this.method;
    return new ClassFileError(kind, `(class: ${this.owner.name}, method: ${name} signature: ${descriptor}) ${problem}`);
  }
}
