import { Op } from '../../classfile/opcodes';
import * as set from '../instructions';
import { Kind } from '../kinds';
import type { CodeWriter } from './code-writer';
import type { OperandStack } from './operand-stack';

/**
 * Enforces structured locking (JVMS 2.11.10) in a method whose monitors do not provably balance. A
 * register counts the monitors that its bytecode has entered, which are the top of the lock stack.
 */
export class LockCounter {
  constructor(
    private readonly writer: CodeWriter,
    private readonly stack: OperandStack,
    private readonly register: number,
    private readonly isSynchronized: boolean,
  ) {}

  clear(): void {
    this.stack.pushConstant(Kind.int, 0);
    this.stack.store(this.register);
  }

  /** False if the bytecode is not a monitor's. */
  translate(op: Op): boolean {
    if (op !== Op.monitorenter && op !== Op.monitorexit) return false;
    const { writer, register } = this;
    const object = this.stack.popRegister();
    writer.begin(op === Op.monitorenter ? set.monitorEnter : set.exitOwnMonitor);
    writer.short(object);
    if (op === Op.monitorexit) {
      writer.short(register);
      writer.int(this.isSynchronized ? 1 : 0);
    }
    writer.begin(set.binaries[Op.iadd].immediate);
    writer.short(register);
    writer.short(register);
    writer.int(op === Op.monitorenter ? 1 : -1);
    return true;
  }

  /** Before control leaves the method. */
  releaseLeftovers(): void {
    const { writer, stack } = this;
    stack.pushRegister(Kind.int, this.register);
    this.clear();
    const count = stack.popRegister();
    writer.begin(set.releaseLeftovers);
    writer.short(count);
  }
}
