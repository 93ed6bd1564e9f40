// npm run fuzz:programs -- [COUNT [FIRST_SEED [ROUNDS]]]
import { compareTiers } from './compare';

const BATCH = 10;

const [count = 100, first = 0, rounds = 3000] = process.argv.slice(2).map(Number);
let differences = 0;
for (let done = 0; done < count; done += BATCH) {
  for (const problem of await compareTiers(first + done, Math.min(BATCH, count - done), rounds)) {
    console.log(`${problem}\n`);
    differences++;
  }
}
console.log(`${count} programs, ${differences} runs that differ from java`);
process.exitCode = differences > 0 ? 1 : 0;
