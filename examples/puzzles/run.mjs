// npm run puzzle [NAME [FLAGS]]: builds a puzzle and runs it on mini-jvm, with --explain unless flags are given.
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { buildPuzzles, findPuzzles, PUZZLES } from './build.mjs';

const [name, ...flags] = process.argv.slice(2);
const puzzles = findPuzzles(PUZZLES);
const puzzle = puzzles.get(name);

if (puzzle) {
  buildPuzzles([puzzle]);
  // The puzzle runs in its own folder, but a report belongs where the user is.
  const here = (flag, index) => (flags[index - 1] === '--report' ? resolve(process.env.INIT_CWD ?? '', flag) : flag);
  const args = [...(flags.length > 0 ? flags.map(here) : ['--explain']), ...puzzle.args];
  console.log(`${puzzle.question}\n\n$ cd ${puzzle.output}\n$ mini-jvm ${args.join(' ')}`);
  const command = [join(PUZZLES, '../../mini-jvm.js'), ...args];
  process.exitCode = spawnSync(process.execPath, command, { cwd: puzzle.output, stdio: 'inherit' }).status ?? 1;
} else {
  if (name) {
    console.error(`There is no puzzle named ${name}.\n`);
    process.exitCode = 2;
  }
  console.log('Usage: npm run puzzle -- NAME [mini-jvm flags]\n');
  for (const [known, { question }] of puzzles) console.log(`  ${known.padEnd(22)}${question}`);
}
