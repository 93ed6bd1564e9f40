import { test } from 'vitest';
import { compile, expectSameAsJava } from '../support';
import { randomProgram } from './random-program';

const FIRST_SEED = Number(process.env.MINI_JVM_TEST_SEED ?? 1);
const PROGRAMS = Number(process.env.MINI_JVM_TEST_PROGRAMS ?? 2);

const seeds = Array.from({ length: PROGRAMS }, (_, index) => FIRST_SEED + index);

// The rounds are enough for a method to start in the interpreter and end in compiled code.
test.each(seeds)('random methods of seed %i give the same results in the loop, the compiler and java', async (seed) => {
  const classes = await compile({ 'Main.java': randomProgram(seed, 20, 2000) });
  for (const mode of ['int', 'default', 'comp'] as const) await expectSameAsJava(['-cp', classes, 'Main'], { mode });
});
