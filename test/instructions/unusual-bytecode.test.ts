import { test } from 'vitest';
import { compile, expectSameAsJava, folder } from '../support';
import { assemble, callsSuper, type ClassSource } from '../support/assembler';

/** Runs each method `(I)J` of a generated class on a few arguments, and then until it is hot. */
async function expectSameResults(methods: Record<string, string>, extras: Partial<ClassSource> = {}) {
  const declared = Object.entries(methods).map(([name, code]) => [`public static ${name}(I)J`, code]);
  // Version 49 needs no stack maps, and may use subroutines.
  const source = {
    name: 'Odd',
    version: 49,
    ...extras,
    methods: { ...extras.methods, ...Object.fromEntries(declared) },
  };
  const generated = await folder({ 'Odd.class': assemble(source) });
  const main = `public class Main {
    static void run(String name, java.util.function.IntToLongFunction method) {
      StringBuilder line = new StringBuilder(name);
      long hash = 0;
      for (int n = 0; n < 3000; n++) {
        try {
          long result = method.applyAsLong(n < 6 ? n : n * 7919 % 1000 - 300);
          hash = hash * 31 + result;
          if (n < 6) line.append(' ').append(result);
        } catch (RuntimeException e) {
          hash++;
          if (n < 6) line.append(' ').append(e);
        }
      }
      System.out.println(line.append(" then ").append(hash));
    }

    public static void main(String[] args) {
      ${Object.keys(methods)
        .map((name) => `run("${name}", Odd::${name});`)
        .join('\n')}
    }
  }`;
  const classes = await compile({ 'Main.java': main }, { classPath: [generated] });
  for (const mode of ['default', 'comp'] as const)
    await expectSameAsJava(['-cp', `${classes}:${generated}`, 'Main'], { mode });
}

const repeat = (count: number, code: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => code(index)).join('\n');

test('control flow that Java cannot express', () =>
  expectSameResults({
    twoEntriesToALoop: `iconst_0, istore_1, iload_0, iconst_1, iand, ifne second
      first: iinc 1 3, iinc 0 -20, iload_0, iflt done
      second: iload_1, iconst_5, imul, istore_1, iinc 0 -30, iload_0, ifge first
      done: iload_1, i2l, lreturn`,
    stackRotatesInALoop: `iconst_1, iconst_2, iconst_3
      again: dup_x2, pop, iinc 0 -7, iload_0, ifgt again
      bipush 10, imul, iadd, bipush 10, imul, iadd, i2l, lreturn`,
    backwardSwitch: `lconst_1, goto choose
      triple: ldc2_w 3L, lmul
      step: iinc 0 -50
      choose: iload_0, iflt done, iload_0, iconst_3, irem, tableswitch triple 0=step 1=triple
      done: lreturn`,
    handlerBeforeItsRange: `goto from
      handler: pop, iinc 0 1
      from: bipush 100, iload_0, iconst_3, iand, idiv
      to: i2l, lreturn
      .catch java/lang/ArithmeticException from to handler`,
    handlerCoversItself: `aconst_null
      handler: pop, iinc 0 1, bipush 100, iload_0, iconst_2, iand, idiv
      to: iload_0, iadd, i2l, lreturn
      .catch any handler to handler`,
    fallsIntoAHandler: `from: iconst_1, iload_0, idiv, pop, aconst_null
      handler: instanceof java/lang/ArithmeticException, i2l, lreturn
      .catch any from handler handler`,
    unreachableCode: 'iload_0, i2l, lreturn, iconst_1, pop, aconst_null, athrow',
    branchToTheNextInstruction: 'iload_0, iload_0, ifeq next, next: goto_w last, nop, last: i2l, lreturn',
    comparisonsAsValues: `iload_0, i2l, ldc2_w 2L, lcmp, iconst_3, imul, iload_0, i2f, fconst_0, fdiv, fconst_1, fcmpg, iadd, iconst_3, imul
      iload_0, i2d, dconst_0, ddiv, dconst_1, dcmpl, dup, ifgt done, ineg, done: iadd, i2l, lreturn`,
    branchIntoAComparison: `iload_0, iconst_1, iand, ifeq compare, iconst_m1, goto test
      compare: iload_0, i2l, lconst_1, lcmp
      test: ifle small, lconst_1, lreturn, small: lconst_0, lreturn`,
    nestedSubroutines: `iload_0, jsr outer, iconst_1, newarray int, astore_3, jsr_w outer, aload_3, arraylength, iadd, iload_0, iadd, i2l, lreturn
      outer: astore_1, jsr inner, iload_0, iconst_3, if_icmple leave, iinc 0 100, leave: ret 1
      inner: astore_2, iload_0, iconst_2, imul, istore_0, ret 2`,
    subroutineKeepsAReference: `iload_0, ifeq number, iconst_5, newarray int, astore_1, jsr collect, aload_1, arraylength, i2l, lreturn
      number: ldc 268435464, istore_1, jsr collect, iload_1, i2l, lreturn
      collect: astore_2, sipush 5000, newarray long, pop, ret 2`,
    overlappingLocals:
      'iload_0, i2l, lstore_1, lload_1, iconst_3, istore_2, iload_0, i2l, lstore_0, lload_0, ladd, iload_2, i2l, ladd, lreturn',
    newWithoutDup: `new java/lang/StringBuilder, astore_1, iload_0, ifeq empty
      aload_1, ldc "text", invokespecial java/lang/StringBuilder.<init>(Ljava/lang/String;)V, goto done
      empty: aload_1, invokespecial java/lang/StringBuilder.<init>()V
      done: aload_1, invokevirtual java/lang/StringBuilder.length()I, i2l, lreturn`,
  }));

test('monitors that are not nested or not balanced', () => {
  const two = 'iconst_0, newarray int, astore_1, iconst_0, newarray int, astore_2';
  const holds = (slot: number) => `aload ${slot}, invokestatic java/lang/Thread.holdsLock(Ljava/lang/Object;)Z`;
  return expectSameResults({
    handOverHand: `${two}, aload_1, monitorenter, aload_2, monitorenter, aload_1, monitorexit
      ${holds(1)}, iconst_2, imul, ${holds(2)}, iadd, aload_2, monitorexit, i2l, lreturn`,
    exitWithoutEnter: `${two}, aload_1, monitorexit, lconst_0, lreturn`,
    returnsHoldingALock: `${two}, aload_1, monitorenter, iload_0, ifeq done, aload_1, monitorexit, done: lconst_1, lreturn`,
    throwsHoldingALock: `${two}, aload_1, monitorenter, iconst_1, iload_0, idiv, aload_1, monitorexit, i2l, lreturn`,
    exitsNull: 'aconst_null, monitorexit, lconst_0, lreturn',
  });
});

test('ints that do not fit the field, element or result that takes them', () => {
  const wide = 'iload_0, ldc 49281, imul';
  const cases = [...'ZBCS'].flatMap((type) => [
    [`static${type}`, `${wide}, putstatic Odd.shared:${type}, getstatic Odd.shared:${type}, i2l, lreturn`],
    [
      `field${type}`,
      `new Odd, dup, invokespecial Odd.<init>()V, dup, ${wide}, putfield Odd.own:${type}, getfield Odd.own:${type}, i2l, lreturn`,
    ],
    [`result${type}`, `${wide}, invokestatic Odd.narrow(I)${type}, i2l, lreturn`],
  ]);
  const elements = ['boolean', 'byte', 'char', 'short'].map((type) => [
    `${type}Element`,
    `iconst_1, newarray ${type}, iconst_0, dup2, ${wide}, ${type[0]}astore, ${type[0]}aload, i2l, lreturn`,
  ]);
  return expectSameResults(Object.fromEntries([...cases, ...elements]), {
    fields: Object.fromEntries(
      [...'ZBCS'].flatMap((type) => [
        [`static shared:${type}`, {}],
        [`own:${type}`, {}],
      ]),
    ),
    methods: {
      '<init>()V': callsSuper(),
      ...Object.fromEntries([...'ZBCS'].map((type) => [`static narrow(I)${type}`, 'iload_0, ireturn'])),
    },
  });
});

test('methods at the limits of the class-file format', () =>
  expectSameResults(
    {
      farLocals: `.locals 3000, iload_0, wide istore 300, wide iinc 300 -30000, wide iload 300, i2l, wide lstore 2998
        iconst_2, newarray int, wide astore 256, wide lload 2998, wide aload 256, arraylength, i2l, ladd, lreturn`,
      deepStack: `.stack 1100\n${repeat(1000, () => 'iload_0, iinc 0 1')}\n${repeat(999, () => 'isub')}\ni2l, lreturn`,
      longJumps: `iconst_0, istore_1, start: iload_0, iconst_2, if_icmpeq long, goto_w done
        long: ${repeat(12_000, () => 'iload_1, iconst_3, imul, istore_1')}
        iinc 0 1, iinc 1 7, iload_1, bipush 7, if_icmpne done, iinc 0 -1, goto_w start
        done: iload_1, i2l, lreturn`,
      largeSwitches: `iload_0, tableswitch sparse ${repeat(600, (key) => `${key + 3}=case${key}`).replaceAll('\n', ' ')}
        sparse: iload_0, lookupswitch case0 ${repeat(600, (key) => `${key * 3 - 900}=case${599 - key}`).replaceAll('\n', ' ')}
        ${repeat(600, (key) => `case${key}: ldc2_w ${key * 1_000_003}L, lreturn`)}`,
      manyArguments: `.stack 300\n${repeat(255, () => 'iload_0, iinc 0 3')}\ninvokestatic Odd.alternate(${'I'.repeat(255)})I, i2l, lreturn`,
    },
    {
      methods: {
        [`static alternate(${'I'.repeat(255)})I`]: `.locals 255, iconst_0\n${repeat(255, (slot) => `iload ${slot}, swap, isub`)}\nireturn`,
      },
    },
  ));
