/** Control flow and register contents of register code, for the collector and the compiler. Resolution changes neither. */
import type { Address } from '../heap/layout';
import type { RegisterCode } from './code';
import { Flow, Role, type Instruction } from './instructions';
import { Kind, KIND_SLOTS, type Shapes } from './kinds';
import { CallLayout, SHAPE_SHIFT, SwitchTable } from './layout';

/** One instruction's registers and successors. Successors are indexes. */
export class Node {
  result = -1;
  resultKind = Kind.void;
  /** The registers that it reads, in the order of its inputs or of a call's arguments. */
  readonly uses: number[] = [];
  readonly useKinds: Kind[] = [];
  /** The next instruction, if control can go there, and then the targets. A switch's default is its first target. */
  readonly successors: number[] = [];
  handlers: number[] | null = null;

  constructor(readonly pc: Address) {}

  use(register: number, kind: Kind): void {
    this.uses.push(register);
    this.useKinds.push(kind);
  }
}

/** By register: zero if it will not be read again, and otherwise its `Kind` plus one. */
export type Liveness = Uint8Array;

export const LIVE_REF = Kind.ref + 1;

export class CodeFlow {
  readonly nodes: Node[] = [];
  readonly registers: number;
  private readonly live: Uint8Array;
  private held: Uint8Array | null = null;

  constructor(
    readonly code: RegisterCode,
    private readonly shapes: Shapes,
  ) {
    this.registers = code.registers;
    for (let index = 0, { length } = code; index < length; index++) this.nodes.push(this.decode(index));
    for (let i = 0; i < code.handlerCount; i++) {
      const { start, end, target } = code.handlerAt(i);
      const handler = code.indexOf(target);
      for (let index = code.indexOf(start); this.nodes[index]?.pc < end; index++)
        (this.nodes[index].handlers ??= []).push(handler);
    }
    this.live = new Uint8Array(this.nodes.length * this.registers);
    this.findLiveRegisters();
  }

  liveBefore(index: number): Liveness {
    return this.live.subarray(index * this.registers, (index + 1) * this.registers);
  }

  /** While the call at `index` is under way. */
  liveDuring(index: number): Liveness {
    const live = new Uint8Array(this.registers);
    this.mergeSuccessors(this.nodes[index], live);
    return live;
  }

  /**
   * By local variable, whether it holds a reference on every path to the instruction. HotSpot's interpreter
   * keeps such an object alive even if the variable is never read again, and programs rely on that.
   */
  heldBefore(index: number): Uint8Array {
    const { locals } = this.code;
    this.held ??= this.findHeldReferences(locals);
    return this.held.subarray(index * locals, (index + 1) * locals);
  }

  private decode(index: number): Node {
    const { code } = this;
    const instruction = code.instructionAt(index);
    const pc = code.pcAt(index);
    const node = new Node(pc);
    if (instruction.call) this.decodeCall(node);
    else this.decodeOperands(node, instruction);

    const { flow } = instruction;
    const lastWord = flow === Flow.next ? 0 : code.linkAt(index);
    if (flow === Flow.next || flow === Flow.branch) node.successors.push(index + 1);
    if (flow === Flow.branch || flow === Flow.jump) node.successors.push(code.indexOf(lastWord));
    if (flow === Flow.switch) {
      const { i32 } = code.memory;
      const stride = instruction.role === Role.tableSwitch ? 1 : 2;
      node.successors.push(code.indexOf(i32[(lastWord + SwitchTable.defaultTarget) >> 2]));
      for (let i = 1, count = i32[(lastWord + SwitchTable.count) >> 2]; i <= count; i++) {
        node.successors.push(code.indexOf(i32[((lastWord + SwitchTable.cases) >> 2) + i * stride - 1]));
      }
    }
    return node;
  }

  private decodeOperands(node: Node, { result, inputs, role }: Instruction): void {
    const { u16 } = this.code.memory;
    let at = (node.pc >> 1) + 1;
    if (result !== Kind.void) node.result = u16[at++];
    node.resultKind = result;
    if (role === Role.allocateArrays) {
      for (let i = 0; i < u16[at + 1]; i++) node.use(u16[at] + i, Kind.int);
      return;
    }
    for (const input of inputs) {
      if (input.isRegister) node.use(u16[at], input.kind);
      at += input.bytes >> 1;
    }
  }

  private decodeCall(node: Node): void {
    const { u16 } = this.code.memory;
    const shape = this.shapes.at(u16[(node.pc + CallLayout.shape) >> 1] >> SHAPE_SHIFT);
    const listed = (node.pc + CallLayout.arguments) >> 1;
    let slot = 0;
    for (const kind of shape.arguments) {
      node.use(shape.slots <= 4 ? u16[listed + slot] : u16[listed] + slot, kind);
      slot += KIND_SLOTS[kind];
    }
    node.resultKind = shape.result;
    if (shape.result !== Kind.void) node.result = u16[(node.pc + CallLayout.result) >> 1];
  }

  /** What the instruction's successors and handlers need, less what it writes. */
  private mergeSuccessors(node: Node, into: Uint8Array): void {
    for (const successor of node.successors) this.merge(successor, into);
    if (node.result >= 0) into[node.result] = 0;
    if (node.handlers) for (const handler of node.handlers) this.merge(handler, into);
  }

  private merge(index: number, into: Uint8Array): void {
    const { live, registers } = this;
    for (let register = 0, at = index * registers; register < registers; register++, at++) {
      if (live[at] !== 0) into[register] = live[at];
    }
  }

  private findLiveRegisters(): void {
    const { live, registers, nodes } = this;
    const before = new Uint8Array(registers);
    const goesBack = nodes.some(
      ({ successors, handlers }, index) => successors.some((to) => to <= index) || handlers?.some((to) => to <= index),
    );
    for (let changed = true; changed; changed &&= goesBack) {
      changed = false;
      for (let index = nodes.length - 1; index >= 0; index--) {
        const node = nodes[index];
        this.mergeSuccessors(node, before);
        for (let i = 0; i < node.uses.length; i++) before[node.uses[i]] = node.useKinds[i] + 1;
        for (let register = 0, at = index * registers; register < registers; register++, at++) {
          if (before[register] !== 0 && live[at] === 0) {
            live[at] = before[register];
            changed = true;
          }
          before[register] = 0;
        }
      }
    }
  }

  private findHeldReferences(locals: number): Uint8Array {
    const { nodes, code } = this;
    const held = new Uint8Array(nodes.length * locals).fill(1);
    const state = new Uint8Array(locals);
    let slot = 0;
    for (const kind of this.shapes.at(code.shape).arguments) {
      if (kind === Kind.ref) state[slot] = 1;
      slot += KIND_SLOTS[kind];
    }
    let changed = true;
    const flowTo = (index: number): void => {
      for (let local = 0, at = index * locals; local < locals; local++, at++) {
        if (held[at] <= state[local]) continue;
        held[at] = 0;
        changed = true;
      }
    };
    flowTo(0);
    while (changed) {
      changed = false;
      nodes.forEach(({ result, resultKind, successors, handlers }, index) => {
        for (let local = 0; local < locals; local++) state[local] = held[index * locals + local];
        handlers?.forEach(flowTo);
        if (result >= 0) state.fill(resultKind === Kind.ref ? 1 : 0, result, result + KIND_SLOTS[resultKind]);
        successors.forEach(flowTo);
      });
    }
    return held;
  }
}
