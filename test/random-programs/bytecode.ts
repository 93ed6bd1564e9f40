/**
 * Writes methods that javac could not: blocks that jump to each other at random with values on the stack,
 * stack shuffles, and locals that change their type and overlap.
 */
import { lowerSlots, shuffle, stackEffect, upperSlots } from '../../src/classfile/stack-effects';
import { mnemonics } from '../../src/classfile/mnemonics';
import { Op } from '../../src/classfile/opcodes';
import { type Case, classesOf } from '../classfile/judge';
import { Random } from '../support/random';

/** As in `stackEffect`. An `A` is always an array of one int, or null. */
const TYPES = [...'IIIJJFDA'];
const CONSTANTS: Record<string, string[]> = {
  I: ['iconst_0', 'iconst_m1', 'iconst_3', 'bipush 33', 'ldc -2147483648', 'ldc 123456789', 'iload 1'],
  J: ['lconst_1', 'ldc2_w -1L', 'ldc2_w 81985529216486895L', 'iload 1, i2l'],
  F: ['fconst_0', 'fconst_2', 'ldc -0.3f', 'ldc NaNf'],
  D: ['dconst_1', 'ldc2_w 1e18d', 'ldc2_w -0d'],
  A: ['iconst_1, newarray int', 'iload 1, invokestatic T.box(I)[I'],
};
/** Turns the top of the stack into a long. */
const TO_LONG: Record<string, string> = {
  I: 'i2l',
  J: 'nop',
  F: 'f2d, invokestatic java/lang/Double.doubleToLongBits(D)J',
  D: 'invokestatic java/lang/Double.doubleToLongBits(D)J',
  A: 'iconst_0, iaload, i2l',
};
const NOTE = 'invokestatic T.note(J)V';
/** Local 0 counts down the jumps that are left, and local 1 is the argument. Each of the next keeps one type. */
const TYPED_LOCALS: Record<string, number[]> = { I: [2, 3], J: [4, 6], F: [8], D: [9], A: [11, 12] };
/** These hold anything, but only until the end of a block. */
const SCRATCH_LOCALS = [13, 14, 15];
const JUMPS = 25;
/** For each of four runs: enough to be compiled by default. */
const CALLS = 4000;
const NAMES = mnemonics();

const size = (type: string): number => ('JD'.includes(type) ? 2 : 1);
const prefix = (type: string): string => (type === 'J' ? 'l' : type.toLowerCase());
const times = <T>(count: number, make: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));

class BytecodeWriter {
  readonly lines: string[] = [];
  /** What each block expects on the stack. */
  private readonly entries: string[][];
  private stack: string[] = [];
  private scratch = new Map<number, string>();

  constructor(private readonly random: Random) {
    const shapes = times(2, () => times(random.below(4), () => random.pick(TYPES)));
    this.entries = times(2 + random.below(7), () => random.pick(shapes));
    this.lines.push('.stack 200, .locals 17', `iload_0, istore_1, bipush ${JUMPS}, istore_0`);
    for (const [type, locals] of Object.entries(TYPED_LOCALS)) {
      for (const local of locals) this.lines.push(`${random.pick(CONSTANTS[type])}, ${prefix(type)}store ${local}`);
    }
    this.jump();
    this.entries.forEach((_, block) => this.block(block));
    this.lines.push('done:');
    for (const [type, locals] of Object.entries(TYPED_LOCALS)) {
      for (const local of locals) this.lines.push(`${prefix(type)}load ${local}, ${TO_LONG[type]}, ${NOTE}`);
    }
    this.lines.push('return');
  }

  private block(block: number): void {
    const { random, lines } = this;
    const startWith = (stack: string[]): void => {
      this.stack = stack.slice();
      this.scratch = new Map();
    };
    startWith(this.entries[block]);
    lines.push(`block${block}: iinc 0 -1, iload_0, ifge body${block}`);
    this.arrange([]);
    lines.push('goto done', `body${block}:`);
    startWith(this.entries[block]);
    times(1 + random.below(25), () => this.step());
    this.jump();
    if (random.below(3) === 0) return;
    lines.push(`.catch any body${block} caught${block} caught${block}, caught${block}: pop, lconst_1, ${NOTE}`);
    startWith([]);
    this.jump();
  }

  private jump(): void {
    const { random, entries, lines } = this;
    const shape = random.pick(entries);
    const targets = entries.flatMap((entry, block) => (entry === shape ? [`block${block}`] : []));
    const target = (): string => random.pick(targets);
    this.arrange(shape);
    const key = `iload ${random.below(4)}`;
    const choices = [
      `goto ${target()}`,
      `${key}, iload_0, iadd, iconst_3, iand, tableswitch ${target()} 0=${target()} 1=${target()}`,
      `${key}, iload_0, ixor, iconst_1, iand, ifeq ${target()}, goto ${target()}`,
      `lload 4, lload 6, lcmp, iflt ${target()}, dload 9, dconst_1, dcmpg, ifge ${target()}, goto ${target()}`,
    ];
    lines.push(random.pick(choices));
  }

  /** Keeps what fits of the stack, and makes the rest of it as wanted. */
  private arrange(wanted: readonly string[]): void {
    while (!this.stack.every((type, i) => type === wanted[i])) this.consume();
    for (const type of wanted.slice(this.stack.length)) this.push(type);
  }

  private consume(): void {
    this.lines.push(`${TO_LONG[this.stack.pop()!]}, ${NOTE}`);
  }

  private push(type: string): void {
    const scratch = [...this.scratch].filter(([, held]) => held === type).map(([local]) => local);
    const loads = [...TYPED_LOCALS[type], ...scratch, ...scratch].map((local) => `${prefix(type)}load ${local}`);
    this.lines.push(this.random.pick(this.random.below(4) === 0 ? CONSTANTS[type] : loads));
    this.stack.push(type);
  }

  private step(): void {
    const { random, stack } = this;
    const choice = stack.length === 0 ? 0 : random.below(12);
    if (choice < 3) this.push(random.pick(TYPES));
    else if (choice < 6) this.shuffle();
    else if (choice < 8) this.store();
    else if (choice < 11) this.compute();
    else this.lines.push(`iinc ${random.pick(TYPED_LOCALS.I)} ${random.below(200) - 100}`);
  }

  private store(): void {
    const type = this.stack.pop()!;
    const local = this.random.pick([...TYPED_LOCALS[type], this.random.pick(SCRATCH_LOCALS)]);
    this.lines.push(`${prefix(type)}store ${local}`);
    for (const [other, held] of this.scratch) {
      if (other < local + size(type) && local < other + size(held)) this.scratch.delete(other);
    }
    if (SCRATCH_LOCALS.includes(local)) this.scratch.set(local, type);
  }

  private shuffle(): void {
    const op: Op = Op.pop + this.random.below(Op.swap - Op.pop + 1);
    // The second slot of a long or double is an empty string.
    const slots = this.stack.flatMap((type) => (size(type) === 2 ? [type, ''] : [type]));
    const moved = upperSlots(op) + lowerSlots(op);
    if (!slots.at(-upperSlots(op)) || !slots.at(-moved)) return;
    this.lines.push(NAMES[op]);
    this.stack = [...slots.slice(0, -moved), ...shuffle(op, slots.slice(-moved))].filter(Boolean);
  }

  private compute(): void {
    const top = this.stack.join('');
    const arithmetic = times(Op.dcmpg - Op.iadd + 1, (i) => Op.iadd + i).filter((op) => op !== Op.iinc);
    const choices = [
      ...arithmetic.map((op) => [stackEffect(op), NAMES[op]]),
      ['A>I', 'iconst_0, iaload'],
      ['AI>', 'iconst_0, swap, iastore'],
      ['I>A', 'invokestatic T.box(I)[I'],
      ['IJ>J', 'invokestatic T.mix(IJ)J'],
    ];
    const [effect, code] = this.random.pick(choices.filter(([effect]) => top.endsWith(effect.split('>')[0])));
    const [popped, pushed] = effect.split('>');
    this.stack.splice(-popped.length, popped.length, ...pushed);
    this.lines.push(code);
  }
}

/** A class whose `run` calls one random method many times, and returns a checksum. */
export function generateBytecode(seed: number): Case {
  const methods = {
    'static random(I)V': new BytecodeWriter(new Random(seed)).lines.join('\n'),
    'static note(J)V': 'getstatic T.trace:J, ldc2_w 1000003L, lmul, lload_0, ladd, putstatic T.trace:J, return',
    'static mix(IJ)J': 'lload_1, iload_0, lshl, lload_1, lsub, lreturn',
    'static box(I)[I': `iload_0, sipush 140, if_icmpne some, aconst_null, areturn
      some: iconst_1, newarray int, dup, iconst_0, iload_0, iastore, areturn`,
    'public static run(I)J': `.catch any call called caught, iconst_0, istore_1
      call: iload_0, iload_1, iadd, invokestatic T.random(I)V, called: aconst_null
      caught: pop, iinc 1 1, iload_1, sipush ${CALLS}, if_icmplt call, getstatic T.trace:J, lreturn`,
  };
  const classes = classesOf({ name: 'T', version: 49, fields: { 'static trace:J': {} }, methods });
  return { label: `seed ${seed}`, classes, runs: 4 };
}
