import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compile, jdkTool, miniCommand, modes } from '../support';
import { Conversation } from '../support/conversation';
import { MODES } from '../support/run';

const SEED = Number(process.env.MINI_JVM_TEST_SEED ?? 17);

const bitsOf = (array: Float32Array | Float64Array) =>
  array instanceof Float32Array ? BigInt(new Int32Array(array.buffer)[0]) : new BigInt64Array(array.buffer)[0];

function integers(bits: number) {
  const limit = 1n << BigInt(bits - 1);
  const nearPowerOfTwo = fc
    .tuple(fc.bigInt(0n, BigInt(bits - 1)), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
    .map(([power, offset, sign]) => BigInt.asIntN(bits, sign * (1n << power) + offset));
  return fc.oneof(fc.bigInt(-limit, limit - 1n), fc.bigInt(-70n, 70n), nearPowerOfTwo);
}

function floats(Kind: typeof Float32Array | typeof Float64Array, anyValue: fc.Arbitrary<number>) {
  const special = fc.constantFrom(0, -0, NaN, Infinity, -Infinity);
  const nearInteger = fc
    .tuple(integers(64), fc.constantFrom(0, 0.5, -0.5, 0.1))
    .map(([whole, part]) => Number(whole) + part);
  return fc.oneof(anyValue, nearInteger, nearInteger, special).map((value) => bitsOf(Kind.of(value)));
}

const integerOperations = ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '>>>'];
const floatOperations = ['+', '-', '*', '/', '%'];
const comparisons = ['<', '<=', '==', '!=', '>=', '>'];

/** Operands travel as the bits of a long. */
const TYPES = [
  {
    type: 'int',
    operands: integers(32),
    decode: '(int)',
    operations: integerOperations,
    casts: ['byte', 'short', 'char', 'long', 'float', 'double'],
  },
  {
    type: 'long',
    operands: integers(64),
    decode: '',
    operations: integerOperations,
    casts: ['int', 'float', 'double'],
  },
  {
    type: 'float',
    operands: floats(Float32Array, fc.float()),
    decode: 'toFloat',
    operations: floatOperations,
    casts: ['int', 'long', 'double'],
  },
  {
    type: 'double',
    operands: floats(Float64Array, fc.double()),
    decode: 'Double.longBitsToDouble',
    operations: floatOperations,
    casts: ['int', 'long', 'float'],
  },
].map((entry) => ({
  ...entry,
  expressions: [
    ...entry.operations.map((operator) => `a ${operator} b`),
    ...comparisons.map((operator) => `a ${operator} b ? 1 : 0`),
    ...entry.casts.map((target) => `(${target}) a`),
    '-a',
  ],
}));

const evaluators = TYPES.map(
  ({ type, expressions }) => `
    static long evaluate(int which, ${type} a, ${type} b) {
        switch (which) {
            ${expressions.map((expression, index) => `case ${index}: return bits(${expression});`).join('\n')}
            default: throw new IllegalArgumentException();
        }
    }`,
);

/** Answers "TYPE COUNT A B" with the results of the type's first COUNT expressions. */
const CALCULATOR = `
import java.io.*;

public class Calculator {
    static float toFloat(long bits) { return Float.intBitsToFloat((int) bits); }
    static long bits(long value) { return value; }
    static long bits(float value) { return Float.floatToIntBits(value); }
    static long bits(double value) { return Double.doubleToLongBits(value); }
    ${evaluators.join('\n')}

    public static void main(String[] args) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = in.readLine()) != null; ) {
            String[] words = line.split(" ");
            long a = Long.parseLong(words[2]), b = Long.parseLong(words[3]);
            StringBuilder results = new StringBuilder();
            for (int which = 0; which < Integer.parseInt(words[1]); which++) {
                try {
                    switch (words[0]) {
                        ${TYPES.map(({ type, decode }) => `case "${type}" -> results.append(evaluate(which, ${decode}(a), ${decode}(b)));`).join('\n')}
                    }
                } catch (ArithmeticException e) {
                    results.append(e.getMessage());
                }
                results.append(',');
            }
            System.out.println(results);
        }
    }
}`;

describe.each(modes)('arithmetic gives the same bits as on java, in mode %s', (mode) => {
  let java: Conversation;
  let mini: Conversation;

  beforeAll(async () => {
    const launch = ['-cp', await compile({ 'Calculator.java': CALCULATOR }), 'Calculator'];
    java = new Conversation([jdkTool('java'), '-Xint', ...launch]);
    mini = new Conversation([...miniCommand, ...MODES[mode], ...launch]);
  });
  afterAll(() => Promise.all([java.end(), mini.end()]));

  test.each(TYPES)('$type', ({ type, operands, expressions }) =>
    fc.assert(
      fc.asyncProperty(operands, operands, async (a, b) => {
        const [want, got] = await Promise.all(
          [java, mini].map((jvm) => jvm.ask(`${type} ${expressions.length} ${a} ${b}`)),
        );
        const labelled = (reply: string) =>
          reply.split(',').map((result, index) => `${expressions[index]} = ${result}`);
        expect(labelled(got)).toEqual(labelled(want));
      }),
      { seed: SEED, numRuns: 1000 },
    ),
  );
});
