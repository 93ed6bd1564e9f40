import { Kind, KIND_SLOTS, type Shape } from '../kinds';
import { SHAPE_SHIFT } from '../layout';
import type { Instruction } from '../instructions';
import type { CodeWriter } from './code-writer';
import type { OperandStack } from './operand-stack';

const LISTED_SLOTS = 4;

/** Pops the arguments and writes a call as `CallLayout` has it. */
export function writeCall(
  writer: CodeWriter,
  stack: OperandStack,
  instruction: Instruction,
  shape: Shape,
  link: number,
  calleeFrame: number,
): void {
  const args = stack.popMany(shape.arguments.length);
  const isListed = shape.slots <= LISTED_SLOTS;
  for (const value of args) if (value.isConstant || !isListed) stack.sendHome(value);
  writer.begin(instruction);
  writer.short((shape.id << SHAPE_SHIFT) | (isListed ? shape.slots : 0));
  const end = writer.position + LISTED_SLOTS;
  if (isListed) {
    for (const { register, kind } of args) {
      writer.short(register);
      if (KIND_SLOTS[kind] === 2) writer.short(register + 1);
    }
  } else {
    writer.short(args[0].register);
    writer.short(shape.slots);
  }
  while (writer.position < end) writer.short(0);
  writer.int(link);
  writer.short(calleeFrame);
  if (shape.result === Kind.void) writer.short(0);
  else stack.pushResult(shape.result, 2);
}
