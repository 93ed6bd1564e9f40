// npm run fuzz:programs -- [COUNT [FIRST_SEED]]
import { compareBytecode, comparePrograms } from './compare';
import { METHODS } from './generator';

const BATCH = 5;

const [count = 20, first = 0] = process.argv.slice(2).map(Number);
let differences = 0;
for (let seed = first; seed < first + count; seed += BATCH) {
  const size = Math.min(BATCH, first + count - seed);
  const problems = [...(await comparePrograms(seed, size)), ...(await compareBytecode(seed * METHODS, size * METHODS))];
  for (const problem of problems) console.log(`${problem}\n`);
  differences += problems.length;
}
console.log(`${count * METHODS} methods in Java and as many in bytecode: ${differences} runs differ from java`);
process.exitCode = differences > 0 ? 1 : 0;
