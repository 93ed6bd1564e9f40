import * as path from 'node:path';
import { runJava, runMini, scratch } from '../support';
import { remove } from '../support/folders';
import { encodeCases, judgeArguments, verdictsIn } from './judge';
import { loadCorpus, mutant } from './mutants';

export interface FuzzReport {
  /** How many mutants `java` linked, or rejected with each class of exception. */
  readonly verdicts: Record<string, number>;
  /** Mutants that only one VM accepted, and runs that did not reach their end. */
  readonly failures: string[];
  /** Mutants that both rejected, but with another exception or another first line. */
  readonly otherWording: string[];
}

const BATCH = 5000;
const LOADER_HASH = /(?<=CaseLoader) @\w+/g;

/** Loads and links the mutants numbered from `first` on both VMs. */
export async function fuzz(first: number, count: number): Promise<FuzzReport> {
  const corpus = await loadCorpus();
  const report: FuzzReport = { verdicts: {}, failures: [], otherWording: [] };
  for (let done = 0; done < count; done += BATCH) {
    const cases = Array.from({ length: Math.min(BATCH, count - done) }, (_, i) => mutant(corpus, first + done + i));
    const home = scratch({ cases: encodeCases(cases, corpus.shared) });
    const args = await judgeArguments(path.join(home, 'cases'));
    const [java, mini] = [await runJava(args), await runMini(args)];
    remove(home);
    const [wanted, found] = [java, mini].map(({ stdout }) => verdictsIn(stdout.replace(LOADER_HASH, '')));
    for (const { label } of cases) {
      const [want, got] = [wanted.get(label), found.get(label)].map((verdict) => verdict?.split('\\n')[0]);
      if (want === undefined || got === undefined) {
        report.failures.push(`${label}: ${want ? `mini-jvm stopped\n${mini.stderr}` : `java stopped\n${java.stderr}`}`);
        break;
      }
      const kind = want.split(':')[0];
      report.verdicts[kind] = (report.verdicts[kind] ?? 0) + 1;
      if (want === got) continue;
      // A fault inside the VM would surface as some other exception than a linkage error.
      const bothReject = want !== 'linked' && /^java\.lang\.(?!Internal|StackOverflow|OutOfMemory)\w+Error/.test(got);
      (bothReject ? report.otherWording : report.failures).push(`${label}\n  java:     ${want}\n  mini-jvm: ${got}`);
    }
  }
  return report;
}
