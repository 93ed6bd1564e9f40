// npm run fuzz:programs -- [COUNT [FIRST_SEED [ROUNDS]]]
import { compareBytecode, comparePrograms } from './compare';
import { METHODS } from './generator';

const BATCH = 10;

const [count = 100, first = 0, rounds = 3000] = process.argv.slice(2).map(Number);
let differences = 0;
for (let seed = first; seed < first + count; seed += BATCH) {
  const size = Math.min(BATCH, first + count - seed);
  const problems = [
    ...(await comparePrograms(seed, size, rounds)),
    ...(await compareBytecode(seed * METHODS, size * METHODS)),
  ];
  for (const problem of problems) console.log(`${problem}\n`);
  differences += problems.length;
}
console.log(`${count * METHODS} methods in Java and as many in bytecode: ${differences} runs differ from java`);
process.exitCode = differences > 0 ? 1 : 0;
