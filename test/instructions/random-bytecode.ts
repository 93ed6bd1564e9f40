// Random code in shapes that javac never writes: deep operand stacks that are shuffled, and that stay alive
// across stores to the locals they came from, branches, loops and calls.
import { SeededRandom } from './seeded-random';

/** The prefix of a type's instructions. A reference is always an `int[]`. */
type Kind = 'i' | 'l' | 'f' | 'd' | 'a';

const KINDS: Kind[] = ['i', 'i', 'i', 'l', 'l', 'f', 'd', 'a'];
const LOCALS: Record<Kind, number[]> = { i: [0, 1, 2], l: [3, 5], f: [7], d: [8], a: [10, 11] };
const FIRST_COUNTER = 12;

const CONSTANTS: Record<Kind, string[]> = {
  i: ['iconst_0', 'iconst_m1', 'iconst_5', 'sipush 1000', 'ldc 123456789'],
  l: ['lconst_1', 'ldc2_w -81985529216486895L'],
  f: ['fconst_2', 'ldc 0.1f'],
  d: ['dconst_1', 'ldc2_w -2.5d'],
  a: ['iconst_3, newarray int'],
};

const TO_INT: Record<Kind, string> = {
  i: 'nop',
  l: 'dup2, bipush 32, lushr, lxor, l2i',
  f: 'f2i',
  d: 'd2i',
  a: 'arraylength',
};
const FROM_INT: Record<Kind, string> = { i: 'i2s', l: 'i2l', f: 'i2f', d: 'i2d', a: 'bipush 7, iand, newarray int' };

/** The slots that each instruction copies, and those that the copy is put under. */
const DUPLICATIONS = { dup: [1, 0], dup_x1: [1, 1], dup_x2: [1, 2], dup2: [2, 0], dup2_x1: [2, 1], dup2_x2: [2, 2] };

const slotsOf = (kind: Kind) => (kind === 'l' || kind === 'd' ? 2 : 1);

export class BytecodeGenerator extends SeededRandom {
  private stack: Kind[] = [];
  private labels = 0;

  /** How many values fill exactly the top `slots` slots, or -1 if that would split one. */
  private valuesIn(slots: number): number {
    let values = 0;
    while (slots > 0 && values < this.stack.length) slots -= slotsOf(this.stack.at(-++values)!);
    return slots === 0 ? values : -1;
  }

  private push(kind = this.pick(KINDS)): string {
    this.stack.push(kind);
    return this.below(4) === 0 ? this.pick(CONSTANTS[kind]) : `${kind}load ${this.pick(LOCALS[kind])}`;
  }

  private store(): string {
    const kind = this.stack.pop()!;
    return `${kind}store ${this.pick(LOCALS[kind])}`;
  }

  private convert(to: Kind): string {
    const from = this.stack.pop()!;
    this.stack.push(to);
    return from === to ? 'nop' : `${TO_INT[from]}, ${FROM_INT[to]}`;
  }

  private combine(): string {
    const kind = this.stack.at(-2)!;
    const conversion = this.convert(kind);
    this.stack.pop();
    if (kind === 'a') return `${conversion}, arraylength, swap, arraylength, iadd, ${FROM_INT.a}`;
    return `${conversion}, ${kind}${this.pick(['add', 'sub', 'sub', 'mul'])}`;
  }

  private shuffle(): string {
    const [name, [copied, skipped]] = this.pick(Object.entries(DUPLICATIONS));
    const [values, under] = [this.valuesIn(copied), this.valuesIn(copied + skipped)];
    if (values < 0 || under < 0) return 'nop';
    this.stack.splice(-under, 0, ...this.stack.slice(-values));
    return name;
  }

  private swap(): string {
    if (this.valuesIn(2) !== 2) return 'nop';
    this.stack.push(...this.stack.splice(-2).reverse());
    return 'swap';
  }

  /** Some steps, and then whatever restores the types that the stack had before them. */
  private balanced(depth: number): string {
    const before = [...this.stack];
    const code = [this.steps(1 + this.below(6), depth - 1)];
    while (this.stack.some((kind, index) => kind !== before[index])) code.push(this.store());
    code.push(...before.slice(this.stack.length).map((kind) => this.push(kind)));
    return code.join('\n');
  }

  private branch(depth: number): string {
    const [otherwise, end] = [`else${this.labels++}`, `end${this.labels++}`];
    const test = `${this.convert('i')}, ${this.pick(['iflt', 'ifeq', 'iload 1, if_icmpgt', 'iconst_1, iand, ifne'])} ${otherwise}`;
    this.stack.pop();
    return `${test}\n${this.balanced(depth)}\ngoto ${end}\n${otherwise}: ${this.balanced(depth)}\n${end}: nop`;
  }

  private loop(depth: number): string {
    const [start, counter] = [`loop${this.labels++}`, FIRST_COUNTER + depth];
    return `iconst_3, istore ${counter}\n${start}: ${this.balanced(depth)}\niinc ${counter} -1, iload ${counter}, ifgt ${start}`;
  }

  private step(depth: number): string {
    if (this.stack.length < 2) return this.push();
    if (this.stack.length > 9) return this.combine();
    return this.oneOf(
      () => this.push(),
      () => this.push(),
      () => this.store(),
      () => this.combine(),
      () => this.shuffle(),
      () => this.shuffle(),
      () => this.swap(),
      () => `iinc ${this.pick(LOCALS.i)} ${this.pick([1, -3])}`,
      () => `${this.convert('l')}, invokestatic java/lang/Long.reverseBytes(J)J`,
      () =>
        `${this.convert('i')}, invokestatic java/lang/Integer.toString(I)Ljava/lang/String;, invokevirtual java/lang/String.hashCode()I`,
      () => (depth > 0 ? this.branch(depth) : this.swap()),
      () => (depth > 0 ? this.loop(depth) : this.store()),
    );
  }

  private steps(count: number, depth: number): string {
    return Array.from({ length: count }, () => this.step(depth)).join('\n');
  }

  /** The code of a static method `(I)J`, whose result depends on all of its stack and locals. */
  method(): string {
    const kinds = Object.keys(LOCALS) as Kind[];
    const locals = kinds.flatMap((kind) => LOCALS[kind].map((slot) => ({ kind, slot })));
    const code = locals.map(
      ({ kind, slot }) => `iload 0, bipush ${slot + 1}, imul, ${FROM_INT[kind]}, ${kind}store ${slot}`,
    );
    code.push('.stack 64', this.steps(30, 2));
    const fold = (kind: Kind) => `${TO_INT[kind]}, i2l, lload 3, ldc2_w 31L, lmul, ladd, lstore 3`;
    code.push(
      ...this.stack.splice(0).reverse().map(fold),
      ...locals.map(({ kind, slot }) => `${kind}load ${slot}, ${fold(kind)}`),
    );
    return [...code, 'lload 3, lreturn'].join('\n');
  }
}
