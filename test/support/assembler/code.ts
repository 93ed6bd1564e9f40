import { Tag } from '../../../src/classfile/constant-pool';
import { parameterSlots } from '../../../src/classfile/descriptors';
import { mnemonics } from '../../../src/classfile/mnemonics';
import { isBranch, Op, usesLocal } from '../../../src/classfile/opcodes';
import { counted, type Pool, tokenize, u2, u4 } from './pool';

const ARRAY_TYPES = ['boolean', 'char', 'float', 'double', 'byte', 'short', 'int', 'long'];
const FRAME_TYPES = ['top', 'I', 'F', 'D', 'J', 'null', 'uninitializedThis'];
const MNEMONICS = mnemonics();
const ROOMY = 16;

/** The contents of a `Code` attribute. `index.ts` describes the notation. */
export function assembleCode(pool: Pool, source: string): number[] {
  const statements: string[][] = [];
  for (const line of source.split('\n')) {
    statements.push([]);
    for (const token of tokenize(line)) {
      const ends = token.endsWith(',') || (statements.at(-1)!.length === 0 && token.endsWith(':'));
      if (token !== ',') statements.at(-1)!.push(token.replace(/,$/, ''));
      if (ends) statements.push([]);
    }
  }
  // The first pass only finds out where the labels are.
  const bootstrapCount = pool.bootstrapMethods.length;
  const { labels } = new CodeWriter(pool, null).write(statements);
  pool.bootstrapMethods.length = bootstrapCount;
  return new CodeWriter(pool, labels).write(statements).toBytes();
}

class CodeWriter {
  readonly labels = new Map<string, number>();
  private readonly bytes: number[] = [];
  private readonly handlers: number[][] = [];
  private readonly tables = new Map<string, number[][]>();
  private readonly attributes: number[][] = [];
  private maxStack = ROOMY;
  private maxLocals = ROOMY;
  private lastFrame = -1;

  constructor(
    private readonly pool: Pool,
    private readonly knownLabels: Map<string, number> | null,
  ) {}

  write(statements: string[][]): this {
    for (const [head, ...operands] of statements.filter((tokens) => tokens.length > 0)) {
      if (head.endsWith(':')) this.labels.set(head.slice(0, -1), this.bytes.length);
      else if (head.startsWith('.')) this.directive(head, operands);
      else this.bytes.push(...this.instruction(head, operands));
    }
    return this;
  }

  toBytes(): number[] {
    const tables = [...this.tables].map(([name, entries]) => this.pool.attribute(name, counted(entries)));
    const header = [...u2(this.maxStack, this.maxLocals), ...u4(this.bytes.length)];
    return [...header, ...this.bytes, ...counted(this.handlers), ...counted([...tables, ...this.attributes])];
  }

  /** A label, or a bci as a number. */
  private position(label: string): number {
    if (/^-?\d+$/.test(label)) return Number(label);
    const position = this.knownLabels ? this.knownLabels.get(label) : 0;
    if (position === undefined) throw new Error(`No label ${label}`);
    return position;
  }

  private addTo(table: string, entry: number[]): void {
    this.tables.set(table, [...(this.tables.get(table) ?? []), entry]);
  }

  private directive(name: string, operands: string[]): void {
    const { pool } = this;
    const bci = this.bytes.length;
    const [first, ...rest] = operands;
    if (name === '.stack') this.maxStack = Number(first);
    else if (name === '.locals') this.maxLocals = Number(first);
    else if (name === '.bytes') this.bytes.push(...operands.map(Number));
    else if (name === '.attribute') this.attributes.push(pool.attribute(first, rest.map(Number)));
    else if (name === '.line') this.addTo('LineNumberTable', u2(bci, Number(first)));
    else if (name === '.frame') this.frame(operands, bci);
    else if (name === '.catch') {
      this.handlers.push(u2(...rest.map((label) => this.position(label)), first === 'any' ? 0 : pool.class(first)));
    } else if (name === '.var' || name === '.generic') {
      const [start, end] = rest.slice(2).map((label) => this.position(label));
      const entry = u2(start, end - start, pool.utf8(rest[0]), pool.utf8(rest[1]), Number(first));
      this.addTo(name === '.var' ? 'LocalVariableTable' : 'LocalVariableTypeTable', entry);
    } else throw new Error(`Unknown directive ${name}`);
  }

  private frame(operands: string[], bci: number): void {
    const bar = operands.includes('|') ? operands.indexOf('|') : operands.length;
    const types = (names: string[]): number[] =>
      counted(
        names.map((name) => {
          if (FRAME_TYPES.includes(name)) return [FRAME_TYPES.indexOf(name)];
          return name.startsWith('new:') ? [8, ...u2(this.position(name.slice(4)))] : [7, ...u2(this.pool.class(name))];
        }),
      );
    const header = [255, ...u2(bci - this.lastFrame - 1)];
    this.addTo('StackMapTable', [...header, ...types(operands.slice(0, bar)), ...types(operands.slice(bar + 1))]);
    this.lastFrame = bci;
  }

  private instruction(mnemonic: string, operands: string[]): number[] {
    const op = MNEMONICS.indexOf(mnemonic);
    if (op < 0) throw new Error(`Unknown instruction ${mnemonic}`);
    const [first, ...rest] = operands;
    const numbers = operands.map(Number);
    const offset = (label: string): number => this.position(label) - this.bytes.length;
    if (op === Op.wide) return [op, MNEMONICS.indexOf(first), ...u2(...rest.map(Number))];
    if (usesLocal(op) || op === Op.bipush) return [op, ...numbers.map((number) => number & 0xff)];
    if (op === Op.sipush) return [op, ...u2(numbers[0])];
    if (op === Op.newarray) return [op, ARRAY_TYPES.indexOf(first) + 4];
    if (isBranch(op)) return [op, ...(op >= Op.goto_w ? u4 : u2)(offset(first))];
    if (op === Op.tableswitch || op === Op.lookupswitch) {
      const cases = rest.map((pair) => pair.split('='));
      const bounds = op === Op.tableswitch ? [cases[0][0], cases.at(-1)![0]].map(Number) : [cases.length];
      const jumps = cases.flatMap(([key, label]) => [...(op === Op.tableswitch ? [] : [Number(key)]), offset(label)]);
      const padding = new Array(3 - (this.bytes.length % 4)).fill(0);
      return [op, ...padding, ...[offset(first), ...bounds, ...jumps].flatMap(u4)];
    }
    if (operands.length === 0) return [op];
    const index = this.poolOperand(op, operands.slice());
    if (op === Op.ldc) return index > 0xff ? [Op.ldc_w, ...u2(index)] : [op, index];
    if (op === Op.invokedynamic) return [op, ...u2(index, 0)];
    if (op === Op.multianewarray) return [op, ...u2(index), numbers[1]];
    if (op !== Op.invokeinterface) return [op, ...u2(index)];
    return [op, ...u2(index), first.includes('(') ? 1 + parameterSlots(first.slice(first.indexOf('('))) : 1, 0];
  }

  private poolOperand(op: Op, operands: string[]): number {
    if (operands[0].startsWith('#')) return Number(operands[0].slice(1));
    if (op <= Op.ldc2_w) return this.pool.constant(operands);
    if (op === Op.invokedynamic) return this.pool.dynamic(Tag.invokeDynamic, operands);
    return op < Op.invokedynamic ? this.pool.member(operands, op === Op.invokeinterface) : this.pool.class(operands[0]);
  }
}
