// npm run fuzz -- [COUNT [FIRST]]
import { fuzz } from './fuzz';

const [count = 20_000, first = 0] = process.argv.slice(2).map(Number);
const { verdicts, failures, otherWording } = await fuzz(first, count);
for (const line of [...otherWording, ...failures.map((failure) => `FAILED ${failure}`)]) console.log(line);
console.table(verdicts);
console.log(`${count} mutants: ${failures.length} failures, ${otherWording.length} rejected in other words`);
process.exitCode = failures.length > 0 ? 1 : 0;
