import * as fs from 'node:fs';
import * as path from 'node:path';
import { projectRoot, readFiles, runProcess, testEnvironment } from '../test/support';
import { Conversation } from '../test/support/conversation';
import { buildCase, runCase } from '../test/support/scripted-case';
import { type Engine, ENGINES, hasCompiler } from './engines';
import { type Effort, type Measurement, median, time } from './timing';

/** What a column of results was measured on. */
export type Subject = Engine | 'node -e 0';

export type GroupName = 'instructions' | 'programs' | 'startup' | 'memory' | 'apps';

/** A table of the report: a row for each workload, a column for each subject. */
export interface Group {
  name: GroupName;
  title: string;
  workloads: string[];
  subjects: Subject[];
  ratios: [ours: Subject, theirs: Subject][];
  measure(workload: string, subject: Subject): Promise<Measurement>;
}

export const javaSources = path.join(projectRoot, 'bench/java');
const apps = path.join(projectRoot, 'test/apps');
/** The goal for applications is set on these ten. The other cases in that folder only test compatibility. */
const MEASURED_APPS = ['ant', 'ecj', 'felix', 'groovy', 'gson', 'h2', 'javac', 'junit4', 'rhino', 'spring'];
const GNU_TIME = '/usr/bin/time';

/** The methods that Runner can run, as `Class.method`, or as `Class` for one named `run`. */
function workloadsIn(folder: string): string[] {
  return Object.entries(readFiles(path.join(javaSources, folder))).flatMap(([file, source]) =>
    [...String(source).matchAll(/public static long (\w+)\(\)/g)].map(([, method]) =>
      file.replace('.java', method === 'run' ? '' : `.${method}`),
    ),
  );
}

/** Times rounds of a workload inside one JVM, so that start-up and warm-up are left out. */
async function timeRounds(command: string[], effort: Effort): Promise<Measurement> {
  const jvm = new Conversation([...command, '--serve']);
  return time(() => jvm.ask(''), effort).finally(() => jvm.end());
}

async function runToSuccess(command: string[]) {
  const outcome = await runProcess(command, { env: testEnvironment });
  if (outcome.status !== 0) throw new Error(`exit status ${outcome.status}\n${outcome.stderr}`);
  return outcome;
}

async function peakMegabytes(command: string[]): Promise<Measurement> {
  const kilobytes: number[] = [];
  for (let run = 0; run < 5; run++) {
    kilobytes.push(Number((await runToSuccess([GNU_TIME, '-f', '%M', ...command])).stderr));
  }
  return { value: median(kilobytes) / 1024 };
}

/** `quick` trades precision for time. `classes` is the folder of compiled workloads. */
export function defineGroups(classes: string, quick: boolean): Group[] {
  const launch = (subject: Subject, ...args: string[]) =>
    subject === 'node -e 0' ? [process.execPath, '-e', '0'] : [...ENGINES[subject], '-cp', classes, ...args];
  const effort = (warmUpSeconds: number, seconds: number, samples: number): Effort =>
    quick
      ? { warmUpSeconds: warmUpSeconds / 2, seconds: seconds / 4, samples: 1 }
      : { warmUpSeconds, seconds, samples };

  const inProcess = (name: GroupName, title: string, compilerWarmUp: number, samples: number): Group => ({
    name,
    title,
    workloads: workloadsIn(name),
    subjects: ['mini -Xint', 'java -Xint', 'java -zero', 'mini', 'java'],
    ratios: [
      ['mini -Xint', 'java -Xint'],
      ['mini -Xint', 'java -zero'],
      ['mini', 'java'],
    ],
    measure: (workload, subject) =>
      timeRounds(
        launch(subject, 'Runner', workload),
        hasCompiler(subject as Engine) ? effort(compilerWarmUp, compilerWarmUp / 6, 5) : effort(0, 0.1, samples),
      ),
  });

  return [
    inProcess('instructions', 'Instruction families, ms a round', 0.3, 2),
    inProcess('programs', 'Whole programs after warm-up, ms a round', 2, 3),
    {
      name: 'startup',
      title: 'Start-up, ms for the whole process',
      workloads: ['Hello', 'Payroll'],
      subjects: ['mini', 'mini -Xshare:off', 'java'],
      ratios: [
        ['mini', 'java'],
        ['mini -Xshare:off', 'java'],
      ],
      measure: (workload, subject) =>
        time(async () => (await runToSuccess(launch(subject, workload))).stdout, effort(0.5, 1.5, 7)),
    },
    {
      name: 'memory',
      title: 'Peak resident memory, MB',
      workloads: process.platform === 'linux' && fs.existsSync(GNU_TIME) ? ['Hello'] : [],
      subjects: ['mini', 'java', 'node -e 0'],
      ratios: [['mini', 'node -e 0']],
      measure: (workload, subject) => peakMegabytes(launch(subject, workload)),
    },
    {
      name: 'apps',
      title: 'Applications, ms for the whole script',
      workloads: MEASURED_APPS,
      subjects: ['mini', 'java'],
      ratios: [['mini', 'java']],
      async measure(workload, subject) {
        const files = await buildCase(path.join(apps, workload));
        const run = async () => {
          const { status, stdout } = await runCase(files, ENGINES[subject as Engine]);
          return `${status} ${stdout}`;
        };
        return time(run, effort(0, 0.1, 2));
      },
    },
  ];
}
