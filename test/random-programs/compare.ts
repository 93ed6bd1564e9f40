import * as path from 'node:path';
import { compile, folder, type Mode, projectRoot, readFiles, runJava, runMini } from '../support';
import { difference } from '../support/compare';
import { generateProgram } from './generator';

const TIERS: Mode[] = ['int', 'default', 'comp'];

/** Runs the programs of some seeds on `java` and on each tier, in one start of each. Describes every difference. */
export async function compareTiers(firstSeed: number, count: number, rounds: number): Promise<string[]> {
  const seeds = Array.from({ length: count }, (_, i) => firstSeed + i);
  const calls = seeds.map((seed) => `Program${seed}.main(args);`).join('\n');
  const sources = {
    ...readFiles(path.join(projectRoot, 'test/random-programs/java')),
    ...Object.fromEntries(seeds.map((seed) => [`Program${seed}.java`, generateProgram(seed, rounds)])),
    'Main.java': `public class Main { public static void main(String[] args) {\n${calls}\n} }`,
  };
  const args = ['-cp', await compile(sources), 'Main'];
  const want = await runJava(args);
  if (want.status !== 0) throw new Error(`The generated program failed on java:\n${want.stderr}`);
  const problems: string[] = [];
  for (const mode of TIERS) {
    const problem = difference(want, await runMini(args, { mode }));
    if (problem)
      problems.push(`In mode ${mode}, with classes in ${args[1]} and sources in ${await folder(sources)}\n${problem}`);
  }
  return problems;
}
