/** Writes a Java program of random methods that always end. It prints a checksum for each method. */
import { Random } from '../support/random';
import { type Callee, Expressions, NARROW_VARIABLES, NUMERIC, type Type } from './expressions';

export const METHODS = 12;
/** Statements that one call of a method may run, those of its callees included. */
const BUDGET = 400;
/** Calls of each method. It is compiled by default before half are over, when its inputs start to change. */
const ROUNDS = 26_000;
const MAX_NESTING = 3;
const LOOP_ROUNDS = 8;

const DECLARATIONS = [
  'int i1 = i0 * 7, i2 = (int) l0, i3 = 1; long l1 = i0; float f0 = (float) d0; double d1 = 2;',
  'byte b0 = (byte) i0; boolean z0 = i0 > 5; Node n1 = new Chain(new Node());',
];
const ARRAYS: Record<string, string> = {
  ia: 'int[] ia = {1, 2, i0, 4, 5, 6, 7, 8};',
  la: 'long[] la = new long[8];',
  fa: 'float[] fa = new float[8];',
  da: 'double[] da = new double[8];',
  ba: 'byte[] ba = new byte[8];',
  sa: 'short[] sa = new short[8];',
  ca: 'char[] ca = new char[8];',
  za: 'boolean[] za = new boolean[8];',
  na: 'Node[] na = {n0, n1, n0, n1, n1, n1, n0, n1};',
  grid: 'int[][] grid = new int[2][8];',
};

// prettier-ignore
const SIMPLE = [
  ...NUMERIC.flatMap((type) => ['=', '=', '+=', '-=', '*='].map((operator) => `@${type} ${operator} $${type};`)),
  ...NARROW_VARIABLES.map((variable) => `${variable} += $int;`),
  '@int ^= $int;', '@long >>>= $int;', '@int++;', '@int *= $double;', '@boolean = $boolean;', '@Node = $Node;',
  '@Node = $Node;', 'note($long);', 'note($int);', 'note(bits($double));', 'ia = ia.clone();',
  'if ($boolean) ia = new int[8 - ($int & phase)];', 'System.arraycopy(ia, $int & 3, ia, $int & 3, 4 + phase / 3);',
  'if (phase > 2 && $boolean) ia = null;', 'if (phase > 1 && $boolean) na = new Divider[8];',
  'if ($boolean && $boolean) throw new Failure($int);', 'note(("" + $int + $boolean).length());',
];

const CAUGHT = ['RuntimeException', 'RuntimeException', 'ArithmeticException', 'NullPointerException', 'Failure'];

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

class MethodWriter {
  readonly expressions: Expressions;
  private names = 0;

  constructor(
    private readonly random: Random,
    private readonly result: Type,
    callees: readonly Callee[],
  ) {
    this.expressions = new Expressions(random, callees, BUDGET);
  }

  body(): string[] {
    const lines = this.block(0, 1 + this.random.below(10));
    const ending = this.line(`return $${this.result};`);
    const arrays = Object.keys(ARRAYS).filter((name) => new RegExp(`\\b${name}\\b`).test(lines.join() + ending));
    const contents = arrays
      .filter((name) => 'ia la ba sa ca'.includes(name))
      .map((name) => `for (long e : ${name}) note(e);`);
    const locals = 'note(i0 + i1 * 3 + i2 * 5 + i3 * 7 + b0 + l0 + l1 * 3 + bits(f0) + bits(d0) + bits(d1)); note(n1);';
    // Without the notes at the end, values die earlier and the method is small enough to be inlined.
    const notes = this.random.below(4) > 0 ? [locals, ...contents] : [];
    return [
      ...indent([...DECLARATIONS, ...arrays.map((name) => ARRAYS[name])]),
      ...lines,
      ...indent([...notes, ending]),
    ];
  }

  private line(template: string): string {
    return this.expressions.fill(template, this.random.below(4));
  }

  private block(nesting: number, length = 1 + this.random.below(3)): string[] {
    return indent(Array.from({ length }, () => this.statement(nesting)).flat());
  }

  private statement(nesting: number): string[] {
    const { random, expressions } = this;
    expressions.cost += expressions.repeats;
    const inner = (): string[] => this.block(nesting + 1);
    switch (random.below(nesting < MAX_NESTING ? 20 : 10)) {
      case 0: {
        const jumps = expressions.counters.flatMap((counter) => [`break ${counter}s;`, `continue ${counter}s;`]);
        return [this.line(`if ($boolean && $boolean) ${random.pick([`return $${this.result};`, ...jumps, ...jumps])}`)];
      }
      case 10:
        return [this.line('if ($boolean) {'), ...inner(), '}'];
      case 11:
        return [this.line('if ($boolean) {'), ...inner(), '} else {', ...inner(), '}'];
      case 12:
      case 13:
      case 14:
        return expressions.cost + 4 * LOOP_ROUNDS * expressions.repeats > BUDGET ? [] : this.loop(nesting);
      case 15:
        return this.switchStatement(nesting);
      case 16:
      case 17: {
        const name = `e${this.names++}`;
        return ['try {', ...inner(), `} catch (${random.pick(CAUGHT)} ${name}) {`, `  note(${name});`, ...inner(), '}'];
      }
      case 18:
        return ['try {', ...inner(), '} finally {', ...this.block(MAX_NESTING, 1), '}'];
      case 19:
        return [this.line('synchronized ($Node) {'), ...inner(), '}'];
      default:
        return [this.line(random.pick(SIMPLE))];
    }
  }

  /** Nothing else assigns the counter, so the loop ends. */
  private loop(nesting: number): string[] {
    const { expressions } = this;
    const k = `k${this.names++}`;
    const [opening, closing = '}'] = this.random
      .pick([
        [`${k}s: for (int ${k} = 0; ${k} < 8; ${k}++) {`],
        [`${k}s: for (int ${k} = 0; ${k} < ia.length; ${k}++) {`],
        [`${k}s: for (int ${k} = $int & 7; ${k} >= 0; ${k}--) {`],
        [`${k}s: for (int ${k} = 0; ${k} <= 7 + phase / 3 && $boolean; ${k} += 2) {`],
        [`{ int ${k} = 0; ${k}s: do {`, `} while (++${k} < ($int & 7)); }`],
      ])
      .map((template) => this.line(template));
    expressions.counters.push(k);
    expressions.repeats *= LOOP_ROUNDS;
    const body = this.block(nesting + 1);
    expressions.repeats /= LOOP_ROUNDS;
    expressions.counters.pop();
    return [opening, ...body, closing];
  }

  private switchStatement(nesting: number): string[] {
    const step = this.random.pick([1, 1000]);
    const labels = [`case ${-step}:`, 'case 0:', 'default:', `case ${step}:`, `case ${2 * step}:`];
    const cases = labels.flatMap((label) => [
      label,
      ...this.block(nesting + 2, this.random.below(2)),
      ...(this.random.below(3) > 0 ? ['  break;'] : []),
    ]);
    return [this.line(`switch ($int % 4 * ${step}) {`), ...cases, '}'];
  }
}

/** The class `Program<seed>`, which extends java/Base.java. */
export function generateProgram(seed: number): string {
  const random = new Random(seed);
  const callees: Callee[] = [];
  const lines: string[] = [];
  for (let i = 0; i < METHODS; i++) {
    const [name, result] = [`m${i}`, random.pick([...NUMERIC, 'boolean', 'Node'] as const)];
    const writer = new MethodWriter(random, result, callees);
    lines.push(`static ${result} ${name}(int i0, long l0, double d0, Node n0) {`, ...writer.body(), '}', '');
    callees.push({ name, result, cost: writer.expressions.cost + DECLARATIONS.length });
  }
  const calls = callees.map(({ name, result }) => {
    const call = `${name}(i, l, d, n)`;
    const value = result === 'boolean' ? `${call} ? 1 : 0` : /float|double/.test(result) ? `bits(${call})` : call;
    return `  exercise("Program${seed}.${name}", ${ROUNDS}, (i, l, d, n) -> note(${value}));`;
  });
  lines.push('public static void main(String[] args) {', ...calls, '}');
  return [`public class Program${seed} extends Base {`, ...indent(lines), '}', ''].join('\n');
}
