import type { CodeFlow } from './flow';
import { Flow, Role, type Instruction } from './instructions';
import { Kind } from './kinds';
import { CallLayout } from './layout';

/** Register code as text: one line for each instruction, with its index and its bytecode's index. */
export function disassemble(title: string, flow: CodeFlow): string {
  const { code, nodes } = flow;
  const lines = [`${title}: ${code.registers} registers, of which ${code.locals} are locals`];
  nodes.forEach((node, index) => {
    const instruction = code.instructionAt(index);
    const operands = [...node.uses.map((register) => `r${register}`), ...immediates(flow, node.pc, instruction)];
    const targets = node.successors.slice(instruction.flow === Flow.next || instruction.flow === Flow.branch ? 1 : 0);
    const result = node.result < 0 ? '' : `r${node.result} = `;
    const text = `${result}${`${instruction.name} ${operands.join(', ')}`.trimEnd()}${targets.length > 0 ? ` -> ${targets.join(', ')}` : ''}`;
    lines.push(`${String(index).padStart(5)}  ${text.trimEnd().padEnd(48)} ; bci ${code.bciAt(index)}`);
  });
  for (let i = 0; i < code.handlerCount; i++) {
    const { start, end, target, catchType } = code.handlerAt(i);
    const range = `${code.indexOf(start)} to ${code.indexOf(end - 1)}`;
    lines.push(`       catch ${catchType === 0 ? 'any' : `#${catchType}`} from ${range} -> ${code.indexOf(target)}`);
  }
  return `${lines.join('\n')}\n`;
}

function immediates({ code }: CodeFlow, pc: number, instruction: Instruction): string[] {
  const { view } = code.memory;
  const isPoolIndex = instruction.bytecode !== undefined;
  if (instruction.call) return isPoolIndex ? [`#${view.getInt32(pc + CallLayout.link, true)}`] : [];
  if (instruction.role === Role.loop || instruction.flow === Flow.switch) return [];
  return instruction.inputs.flatMap(({ isRegister, kind }, index) => {
    const at = pc + instruction.offsetOf(index);
    if (isRegister) return [];
    if (kind === Kind.long) return [`${view.getBigInt64(at, true)}L`];
    if (kind === Kind.float) return [`${view.getFloat32(at, true)}f`];
    if (kind === Kind.double) return [`${view.getFloat64(at, true)}d`];
    return [`${isPoolIndex ? '#' : ''}${view.getInt32(at, true)}`];
  });
}
