import type { Op } from '../../classfile/opcodes';
import { Kind } from '../kinds';
import { Trap } from '../layout';
import { define, Instruction, Role } from './define';

/** The one handler of every unresolved instruction. */
export const resolve = define('resolve', Kind.void, [], (on) => on.trap(true, Trap.resolve));

/** An instruction with the operands of `quick`, which its first run turns into `quick` or a sibling. */
export function unresolved(name: string, quick: Instruction, bytecode: Op): Instruction {
  return new Instruction(name, quick.result, quick.inputs, resolve.emit, {
    role: Role.unresolved,
    bytecode,
    twin: resolve,
  });
}
