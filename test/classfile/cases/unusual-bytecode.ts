/** Legal code that javac never writes. Each case is the body of `static run(int)`, which gets 0 to 3. */
import { callsSuper, type ClassSource } from '../../support/assembler';
import { type Case, classesOf } from '../judge';

const OBJECT = 'java/lang/Object';
const STRING = 'java/lang/String';
const GC = 'invokestatic java/lang/System.gc()V';
/** A string that the collector can move. */
const FRESH = `iload_0, invokestatic ${STRING}.valueOf(I)L${STRING};`;
const THROW = 'new java/lang/Error, dup, invokespecial java/lang/Error.<init>()V, athrow';
const CONCAT = `invokevirtual ${STRING}.concat(L${STRING};)L${STRING};`;

function program(label: string, result: string, code: string, extra: Partial<ClassSource> = {}): Case {
  const methods = { [`public static run(I)${result}`]: code, ...extra.methods };
  return { label, runs: 4, classes: classesOf({ name: 'T', version: 49, ...extra, methods }) };
}

const int = (label: string, code: string, extra?: Partial<ClassSource>): Case => program(label, 'I', code, extra);
const object = (label: string, code: string, extra?: Partial<ClassSource>): Case =>
  program(label, `L${OBJECT};`, code, extra);

/** Every form of every stack instruction: the values before, then their positions afterwards. */
const SHUFFLES = [
  ...['pop 11 0', 'pop2 111 0', 'pop2 12 0', 'swap 11 10', 'dup 1 00', 'dup_x1 11 101', 'dup_x2 111 2012'],
  ...['dup_x2 21 101', 'dup2 11 0101', 'dup2 2 00', 'dup2_x1 111 12012', 'dup2_x1 12 101', 'dup2_x2 1111 230123'],
  ...['dup2_x2 112 2012', 'dup2_x2 211 12012', 'dup2_x2 22 101'],
];

/** Values that come from a local, a constant and a computation, since the translator treats each differently. */
const VALUES: Record<string, [descriptor: string, push: (n: number) => string][]> = {
  1: [
    ['I', () => 'iload_0, iinc 0 7'],
    ['F', (n) => `ldc ${n}.5f`],
    [`L${STRING};`, () => FRESH],
    ['I', (n) => `iload_0, bipush ${n}, isub`],
  ],
  2: [
    ['J', (n) => `iload_0, i2l, ldc2_w ${n + 1}0000000000L, ladd`],
    ['D', (n) => `ldc2_w ${n}.25d`],
    ['J', () => 'iload_0, i2l, lstore_2, lload_2, lconst_1, lstore_2'],
  ],
};

function shuffleCase(form: string, variant: number): Case {
  const [op, sizes, order] = form.split(' ');
  const values = [...sizes].map((size, i) => VALUES[size][(variant + i) % VALUES[size].length]);
  const results = [...order].map((position) => values[Number(position)][0]);
  let slot = 0;
  const shown = results.map((type) => {
    const load = `${type.length > 1 ? 'a' : type === 'J' ? 'l' : type.toLowerCase()}load ${slot}`;
    slot += type === 'J' || type === 'D' ? 2 : 1;
    const text = `invokestatic ${STRING}.valueOf(${type.length > 1 ? `L${OBJECT};` : type})L${STRING};`;
    return `${load}, ${text}, ${CONCAT}, ldc " ", ${CONCAT}`;
  });
  const show = `show(${results.join('')})L${STRING};`;
  const code = [...values.map(([, push], i) => push(i)), op, `invokestatic T.${show}`, 'areturn'].join(', ');
  return object(`${form} variant ${variant}`, code, {
    methods: { [`static ${show}`]: `ldc "", ${shown.join(', ')}, areturn` },
  });
}

/** An int that fits none of the small types, and whose lowest bit varies. */
const OVERSIZED = 'iload_0, ldc 1073774466, iadd';

function narrowingCases(type: string, arrayType: string, prefix: string): Case[] {
  const members = {
    fields: { [`static shared:${type}`]: {}, [`own:${type}`]: {} },
    methods: { '<init>()V': callsSuper(), [`static get(I)${type}`]: `${OVERSIZED}, ireturn` },
  };
  const holder = 'new T, dup, invokespecial T.<init>()V';
  const passing = { methods: { [`static pass(${type})I`]: 'iload_0, ireturn' } };
  return [
    int(`${type} result`, `iload_0, invokestatic T.get(I)${type}, ireturn`, members),
    int(`${type} static`, `${OVERSIZED}, putstatic T.shared:${type}, getstatic T.shared:${type}, ireturn`, members),
    int(
      `${type} field`,
      `${holder}, dup, ${OVERSIZED}, putfield T.own:${type}, getfield T.own:${type}, ireturn`,
      members,
    ),
    int(`${type} argument`, `${OVERSIZED}, invokestatic T.pass(${type})I, ireturn`, passing),
    int(
      `${type} element`,
      `iconst_1, newarray ${arrayType}, iconst_0, dup2, ${OVERSIZED}, ${prefix}astore, ${prefix}aload, ireturn`,
    ),
  ];
}

const WIDE = [
  int('wide ints', '.locals 400, iload_0, wide istore 399, wide iinc 399 -30000, wide iload 399, ireturn'),
  program('wide longs', 'J', '.locals 65000, iload_0, i2l, wide lstore 64998, wide lload 64998, lreturn'),
  program('wide doubles', 'D', 'iload_0, i2f, wide fstore 1, wide fload 1, f2d, wide dstore 1, wide dload 1, dreturn'),
  object('wide references', `.locals 300, ${FRESH}, wide astore 299, ${GC}, wide aload 299, areturn`),
  int(
    'wide jumps',
    '.locals 300, goto_w on, sub: wide astore 299, iinc 0 5, wide ret 299, on: jsr_w sub, iload_0, ireturn',
  ),
  int('deep stack', `.stack 1000, ${'iload_0, iinc 0 1, '.repeat(1000)}${'isub, '.repeat(999)}ireturn`),
  int('longest method', `${'iinc 0 1, '.repeat(21844)}nop, iload_0, ireturn`),
  int(
    'switch at the ends of the range',
    'iload_0, ldc 2147483646, iadd, tableswitch no 2147483646=no 2147483647=yes, yes: iconst_1, ireturn, no: iconst_0, ireturn',
  ),
  int('switch without cases', 'iload_0, dup, lookupswitch on, on: ireturn'),
];

const CONTROL_FLOW = [
  int(
    'irreducible loop',
    `iconst_0, istore_1, iload_0, iconst_1, iand, ifeq second
     first: iinc 1 3, iload_1, sipush 30000, if_icmpgt done
     second: iload_1, iload_0, ixor, iconst_2, iadd, istore_1, iload_1, sipush 30000, if_icmplt first
     done: iload_1, ireturn`,
  ),
  int(
    'state machine entered anywhere',
    `iconst_1, istore_1, iload_0, tableswitch a 1=b 2=c
     a: iinc 1 1, iload_1, iconst_3, irem, ifeq c
     b: iinc 1 2, iload_1, iconst_4, irem, ifeq a
     c: iinc 1 5, iload_1, sipush 20000, if_icmpgt done, iload_1, iconst_1, iand, ifeq b, goto a
     done: iload_1, ireturn`,
  ),
  int(
    'loop on the stack',
    'iload_0, sipush 20000, again: dup_x1, iadd, swap, iconst_1, isub, dup, ifgt again, pop, ireturn',
  ),
  int(
    'values that trade places each round',
    'iconst_1, iconst_2, again: swap, iinc 0 -1, iload_0, ifge again, isub, ireturn',
  ),
  program(
    'long across a back edge',
    'J',
    'lconst_1, again: ldc2_w 100003L, lmul, iinc 0 -1, iload_0, ifge again, lreturn',
  ),
  object(
    'reference across a back edge',
    `${FRESH}, again: ${GC}, ${FRESH}, ${CONCAT}, iinc 0 -1, iload_0, ifge again, areturn`,
  ),
  int(
    'local changed under its loaded value',
    'iload_0, iload_0, ifeq on, bipush 9, istore_0, on: iload_0, isub, ireturn',
  ),
  int(
    'locals exchanged through the stack',
    'bipush 7, istore_1, iload_0, iload_1, istore_0, istore_1, iload_0, iload_1, isub, ireturn',
  ),
  program(
    'long overwritten by halves',
    'J',
    'ldc2_w 81985529216486895L, lstore_1, lload_1, iload_0, istore_2, iload_0, istore_1, lreturn',
  ),
  program(
    'long moved by one slot',
    'J',
    'ldc2_w 81985529216486895L, lstore_1, lload_1, lstore_2, lload_2, lstore_1, lload_1, lreturn',
  ),
  int(
    'values across a switch',
    'bipush 10, iload_0, dup, lookupswitch add 1=sub 3=sub, add: iadd, ireturn, sub: isub, ireturn',
  ),
  int('branch to the next instruction', 'iload_0, iload_0, ifeq on, on: goto end, end: ireturn'),
  int('comparison used as a value', 'iload_0, i2l, lconst_1, lcmp, dup, ifeq on, iconst_5, imul, on: ireturn'),
  int(
    'branch into the test of a comparison',
    'iload_0, dup, ifeq test, i2f, fconst_2, fcmpg, test: iflt less, iconst_0, ireturn, less: iconst_1, ireturn',
  ),
  int('jump back to the first instruction', 'start: iinc 0 3, iload_0, bipush 50, if_icmplt start, iload_0, ireturn'),
  int(
    'code reached only backwards',
    'iload_0, goto last, first: iconst_3, imul, ireturn, last: iconst_1, iadd, goto first',
  ),
  int('return with values left over', `${FRESH}, lconst_1, iload_0, ireturn`),
  int('unreachable nonsense', 'iload_0, ireturn, pop2, ladd, aload 9, athrow, iadd'),
  object(
    'slot that is a reference on one path only',
    `iload_0, ifeq number, ${FRESH}, astore_1, goto on, number: ldc 305419896, istore_1, on: ${GC}, ${FRESH}, areturn`,
  ),
  object(
    'constructor chosen by a branch',
    `new ${STRING}, dup, astore_1, ${GC}, iload_0, ifeq empty, ${FRESH}, invokespecial ${STRING}.<init>(L${STRING};)V, goto on
     empty: invokespecial ${STRING}.<init>()V, on: aload_1, areturn`,
  ),
  int('object that is never constructed', `new ${OBJECT}, ifnull none, iload_0, ireturn, none: iconst_m1, ireturn`),
];

const HANDLERS = [
  object(
    'handler that is also fallen into',
    `.catch any 0 caught caught, iconst_1, iload_0, idiv, pop, aconst_null, caught: areturn`,
  ),
  int(
    'handler before its range',
    'goto from, caught: pop, iconst_m1, ireturn, from: bipush 12, iload_0, idiv, to: ireturn, .catch any from to caught',
  ),
  int(
    'handler that covers itself',
    '.catch any 0 end caught, aconst_null, caught: pop, iinc 0 1, iconst_1, iload_0, iconst_3, idiv, idiv, end: iload_0, ireturn',
  ),
  int(
    'overlapping ranges',
    `.catch java/lang/Error a c one, .catch any b d two, .catch any a d one
     a: iconst_1, iload_0, idiv, b: iload_0, iconst_1, isub, idiv, c: iload_0, iconst_2, isub, idiv, d: ireturn
     one: bipush 100, ireturn, two: bipush 101, ireturn`,
  ),
  int(
    'store that a failure skips',
    '.catch any from to to, iconst_5, istore_1, from: bipush 12, iload_0, idiv, istore_1, aconst_null, to: iload_1, ireturn',
  ),
  int(
    'failure whose result is dropped',
    'iconst_1, iload_0, irem, pop, aconst_null, arraylength, pop, iconst_0, ireturn',
  ),
  object(
    'reference live only in a handler',
    `${FRESH}, astore_1, from: ${GC}, ${THROW}, to: aload_1, areturn, .catch any from to to`,
  ),
];

const SUBROUTINES = [
  int(
    'return through an address that was stored late',
    'jsr outer, iload_0, ireturn, outer: nop, astore_1, jsr inner, iconst_m1, ireturn, inner: astore_2, iinc 0 10, ret 1',
  ),
  int(
    'return through an address that an inner subroutine stored',
    'jsr outer, iload_0, ireturn, outer: jsr inner, iconst_m1, ireturn, inner: astore_2, astore_1, iinc 0 10, ret 1',
  ),
  int(
    'return through the second copy of an address',
    'jsr outer, iload_0, ireturn, outer: dup, astore_2, astore_1, jsr inner, iconst_m1, ireturn, inner: astore_2, ret 1',
  ),
  int('subroutine called twice', 'jsr sub, jsr sub, iload_0, ireturn, sub: astore_1, iinc 0 10, ret 1'),
  int(
    'nested subroutines',
    'jsr outer, jsr outer, iload_0, ireturn, outer: astore_1, jsr inner, jsr inner, ret 1, inner: astore_2, iinc 0 10, ret 2',
  ),
  int(
    'return from two subroutines at once',
    'jsr outer, iload_0, ireturn, outer: astore_1, jsr inner, iconst_m1, ireturn, inner: astore_2, iinc 0 10, ret 1',
  ),
  int('subroutine that never returns', 'jsr sub, iconst_m1, ireturn, sub: pop, iload_0, ireturn'),
  int(
    'subroutine left by a jump',
    'again: jsr sub, iload_0, ireturn, sub: astore_1, iinc 0 1, iload_0, iconst_3, if_icmplt again, ret 1',
  ),
  int(
    'subroutine that works on the stack',
    'iload_0, jsr sub, jsr sub, ireturn, sub: swap, iconst_3, imul, swap, astore_1, ret 1',
  ),
  int(
    'subroutine in a hot loop',
    'iconst_0, istore_2, again: jsr sub, iinc 2 1, iload_2, sipush 30000, if_icmplt again, iload_0, ireturn, sub: astore_1, iload_0, iload_2, iadd, istore_0, ret 1',
  ),
  object(
    'slot whose type depends on the caller',
    `ldc 305419896, istore_2, jsr sub, iload_2, pop, ${FRESH}, astore_2, jsr sub, aload_2, areturn, sub: ${GC}, astore_1, ${GC}, ret 1`,
  ),
  object(
    'subroutine that sets a local',
    `iconst_0, istore_2, jsr sub, ${GC}, aload_2, areturn, sub: astore_1, ${FRESH}, astore_2, ret 1`,
  ),
  int(
    'finally as old compilers wrote it',
    `.catch any 0 thrown thrown, bipush 12, iload_0, idiv, istore_1, jsr finally, iload_1, ireturn
     thrown: astore_1, jsr finally, aload_1, athrow
     finally: astore_2, ${GC}, ret 2`,
  ),
  int(
    'exception caught inside a subroutine',
    '.catch any from to to, jsr sub, jsr sub, iload_0, ireturn, sub: astore_1, from: bipush 12, iload_0, idiv, istore_0, aconst_null, to: pop, ret 1',
  ),
  int(
    'null dereference in a subroutine',
    'aconst_null, astore_2, jsr sub, iconst_0, ireturn, sub: astore_1, aload_2, arraylength, pop, ret 1',
  ),
  int('subroutine in version 50', 'jsr sub, iload_0, ireturn, sub: astore_1, iinc 0 10, ret 1', { version: 50 }),
];

const LOCK = `new ${OBJECT}, dup, invokespecial ${OBJECT}.<init>()V`;
const HOLDS = `invokestatic java/lang/Thread.holdsLock(L${OBJECT};)Z`;
/** Calls `inner(lock)`, and reports its exception and whether the lock is still held. */
const monitorCase = (label: string, code: string, flags = 'static'): Case =>
  object(
    label,
    `.catch any from to to, ${LOCK}, astore_1, from: aload_1, invokestatic T.inner(L${OBJECT};)V, ldc "", to:
     invokevirtual ${OBJECT}.toString()L${STRING};, aload_1, ${HOLDS}, invokestatic ${STRING}.valueOf(Z)L${STRING};, ${CONCAT}, areturn`,
    { methods: { [`${flags} inner(L${OBJECT};)V`]: code } },
  );

const MONITORS = [
  monitorCase('return from a synchronized method while locked', 'aload_0, monitorenter, return', 'static synchronized'),
  monitorCase(
    'exit in a subroutine',
    'aload_0, monitorenter, jsr sub, return, sub: astore_1, aload_0, monitorexit, ret 1',
  ),
  monitorCase(
    'locks taken in one loop and given up in another',
    'iconst_3, up: aload_0, monitorenter, iconst_1, isub, dup, ifne up, down: aload_0, monitorexit, iconst_1, iadd, dup, iconst_3, if_icmplt down, return',
  ),
  monitorCase('exit without enter', 'aload_0, monitorexit, return'),
  monitorCase('return while locked', 'aload_0, monitorenter, return'),
  monitorCase('throw while locked', `aload_0, monitorenter, ${THROW}`),
  monitorCase('locked twice and unlocked once', 'aload_0, dup, dup, monitorenter, monitorenter, monitorexit, return'),
  monitorCase(
    'exits in the order of the enters',
    `aload_0, ${LOCK}, dup2, monitorenter, monitorenter, monitorexit, monitorexit, return`,
  ),
  monitorCase('exit of the lock of a synchronized method', 'ldc class T, monitorexit, return', 'static synchronized'),
  monitorCase(
    'lock of a synchronized method given up for a while',
    'ldc class T, dup, monitorexit, monitorenter, return',
    'static synchronized',
  ),
  int(
    'exit of a lock that the caller holds',
    `${LOCK}, dup, dup, monitorenter, invokestatic T.inner(L${OBJECT};)V, monitorexit, iconst_0, ireturn`,
    {
      methods: { [`static inner(L${OBJECT};)V`]: 'aload_0, monitorexit, return' },
    },
  ),
];

export const unusualBytecode: Case[] = [
  ...SHUFFLES.flatMap((form) => [0, 1, 2, 3].map((variant) => shuffleCase(form, variant))),
  ...narrowingCases('Z', 'boolean', 'b'),
  ...narrowingCases('B', 'byte', 'b'),
  ...narrowingCases('C', 'char', 'c'),
  ...narrowingCases('S', 'short', 's'),
  ...WIDE,
  ...CONTROL_FLOW,
  ...HANDLERS,
  ...SUBROUTINES,
];

export const unbalancedMonitors = MONITORS;
