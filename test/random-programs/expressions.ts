import type { Random } from '../support/random';

export type Type = 'int' | 'long' | 'float' | 'double' | 'boolean' | 'Node';
export const NUMERIC: readonly Type[] = ['int', 'int', 'int', 'long', 'long', 'float', 'double'];

export interface Callee {
  readonly name: string;
  readonly result: Type;
  /** Roughly the statements that one call runs. */
  readonly cost: number;
}

/** Every generated method has these. The first of each type but `float` and `boolean` is a parameter. */
export const LOCALS: Record<Type, string[]> = {
  int: ['i0', 'i1', 'i2', 'i3'],
  long: ['l0', 'l1'],
  float: ['f0'],
  double: ['d0', 'd1'],
  boolean: ['z0'],
  Node: ['n0', 'n1'],
};

/** In these, `$int` and the like stand for any expression of the type, `@int` for a variable, `#` for an array index. */
const VARIABLES: Record<Type, string[]> = {
  int: ['si', '$Node.i', 'ia[#]', 'ia[#]', 'grid[$int & 1][#]'],
  long: ['sl', '$Node.l', 'la[#]'],
  float: ['sf', '$Node.f', 'fa[#]'],
  double: ['sd', '$Node.d', 'da[#]'],
  boolean: ['$Node.z', 'za[#]'],
  Node: ['shared', 'n1.link', 'na[#]'],
};
export const NARROW_VARIABLES = ['b0', '$Node.b', '$Node.s', '$Node.c', 'ba[#]', 'sa[#]', 'ca[#]'];

const CONSTANTS: Record<Type, string> = {
  int: '0 1 -1 2 3 5 8 31 32 33 100 -129 255 4096 65535 123456789 Integer.MAX_VALUE Integer.MIN_VALUE',
  long: '0L 1L -1L 2L 10L 63L 64L 4294967295L 4294967296L 987654321987654321L Long.MAX_VALUE Long.MIN_VALUE',
  float: '0f -0f 1f 2f -1.5f 0.1f 16777216f 3e9f Float.MAX_VALUE Float.NaN',
  double: '0d -0d 1d 2d -0.5 0.1 1e-310 3e9 1e19 Double.NEGATIVE_INFINITY Double.NaN',
  boolean: 'true false',
  Node: 'n0 n1',
};

const words = (text: string): string[] => text.split(' ');

function arithmetic(type: Type): string[] {
  const t = `$${type}`;
  const operators = words('+ + - - * * / %').map((operator) => `${t} ${operator} ${t}`);
  const functions = [`Math.min(${t}, ${t})`, `Math.max(${t}, ${t})`, `Math.abs(${t})`];
  const updates = [`@${type}++`, `--@${type}`, `@${type} = ${t}`, `@${type} += ${t}`];
  const casts = NUMERIC.filter((from) => from !== type).map((from) => `(${type}) $${from}`);
  return [...operators, ...functions, ...updates, ...casts, `- ${t}`, `$boolean ? ${t} : ${t}`];
}

function bitwise(type: Type): string[] {
  const t = `$${type}`;
  const shifts = words('<< >> >>>').map((shift) => `${t} ${shift} $int`);
  return [...words('& | ^').map((operator) => `${t} ${operator} ${t}`), ...shifts, `~${t}`, `${t} / (${t} | 1)`];
}

// prettier-ignore
const COMPOUND: Record<Type, string[]> = {
  int: [
    ...arithmetic('int'), ...bitwise('int'), ...NARROW_VARIABLES.map((variable) => `(int) ${variable}`),
    '(int) (byte) $int', '(int) (short) $int', '(int) (char) $int', 'ia.length', '$Node.next($int)', '$Node.count()',
    '((Source) $Node).next($int)', 'operator($int).applyAsInt($int, $int)', 'sum($int, $int)',
    'Long.compare($long, $long)', 'Integer.rotateLeft($int, $int)', 'Integer.bitCount($int)',
    'Long.numberOfLeadingZeros($long)', 'Float.floatToIntBits($float)', 'Math.addExact($int, $int)',
    '(int) "abcdefgh".charAt(#)', '(int) (Integer) (Object) $int',
  ],
  long: [
    ...arithmetic('long'), ...bitwise('long'), '$Node.twice($long)', 'bits($double)', 'Math.round($double)',
    'Math.multiplyHigh($long, $long)', 'Long.reverseBytes($long)',
  ],
  float: [...arithmetic('float'), 'Float.intBitsToFloat($int)'],
  double: [...arithmetic('double'), 'Math.sqrt($double)', 'Math.floor($double)', 'Math.rint($double)'],
  boolean: [
    ...NUMERIC.flatMap((type) => words('< <= > >= == !=').map((operator) => `$${type} ${operator} $${type}`)),
    ...words('&& && && || || || ^ &').map((operator) => `$boolean ${operator} $boolean`),
    '!$boolean', '$Node == $Node', '$Node != null', '$Node instanceof Divider', '$Node instanceof Chain',
    'phase > 1', 'phase > 2', '($int & 3) == 0', '($int & 63) == 0',
  ],
  Node: [
    'node($int)', 'node($int)', 'new Node()', '(Node) new Chain($Node)', '$boolean ? $Node : $Node',
    '(Node) (Object) $Node', '@Node = $Node', 'phase > 1 ? (Divider) $Node : n0',
  ],
};

/** Writes the expressions of one method. */
export class Expressions {
  /** The counters of the enclosing loops. */
  readonly counters: string[] = [];
  /** How often the code that is being written runs in one call of the method. */
  repeats = 1;
  cost = 0;

  constructor(
    private readonly random: Random,
    private readonly callees: readonly Callee[],
    private readonly budget: number,
  ) {}

  fill(template: string, depth: number): string {
    return template.replace(/([$@])(\w+)|#/g, (_, kind?: string, type?: Type) => {
      if (!type) return this.index(depth);
      return kind === '$' ? this.expression(type, depth) : this.variable(type, depth);
    });
  }

  private expression(type: Type, depth: number): string {
    const { random } = this;
    if (depth <= 0 || random.below(type === 'Node' ? 2 : 5) === 0) return this.leaf(type, depth);
    const callee = random.below(8) === 0 && random.pick(this.callees.filter(({ result }) => result === type));
    if (callee && this.cost + callee.cost * this.repeats <= this.budget) {
      this.cost += callee.cost * this.repeats;
      return this.fill(`${callee.name}($int, $long, $double, $Node)`, depth - 1);
    }
    return `(${this.fill(random.pick(COMPOUND[type]), depth - 1)})`;
  }

  private leaf(type: Type, depth: number): string {
    const choice = this.random.below(6);
    if (choice === 0 && type === 'int' && this.counters.length > 0) return this.random.pick(this.counters);
    if (choice >= 2) return this.variable(type, depth);
    return `(${this.random.pick(words(CONSTANTS[type]))})`;
  }

  private variable(type: Type, depth: number): string {
    const { random } = this;
    if (depth < 0 || random.below(type === 'Node' ? 12 : 3) > 0) return random.pick(LOCALS[type]);
    return this.fill(random.pick(VARIABLES[type]), Math.min(depth - 1, 1));
  }

  /** Arrays have eight elements. Most indexes fit, since a method that always throws tests little. */
  private index(depth: number): string {
    const { random, counters } = this;
    if (counters.length > 0 && random.below(2) === 0)
      return random.pick(counters) + random.pick(['', '', '', ' + phase / 3']);
    if (random.below(3) === 0) return String(random.below(8));
    return this.fill(random.below(12) === 0 ? '$int % 9' : '$int & 7', depth - 1);
  }
}
