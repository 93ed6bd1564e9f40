import type { GroupName, Subject } from './groups';
import { formatNumber, geometricMean, ratio, type Row, Table } from './results';

interface Goal {
  title: string;
  group: GroupName;
  /** One workload; without it, all of the group's. */
  workload?: string;
  ours: Subject;
  theirs: Subject;
  combine?: (ratios: number[]) => number;
  atMost: number;
}

const worst = (ratios: number[]) => Math.max(...ratios);
const interpreters = { group: 'programs', ours: 'mini -Xint', theirs: 'java -Xint' } as const;
const defaults = { ours: 'mini', theirs: 'java' } as const;
const uncached = { group: 'startup', ours: 'mini -Xshare:off', theirs: 'java', atMost: 6 } as const;

const GOALS: Goal[] = [
  { title: '-Xint, whole programs, geometric mean', ...interpreters, atMost: 0.5 },
  { title: '-Xint, slowest program', ...interpreters, combine: worst, atMost: 1.2 },
  { title: '-Xint, whole programs, geometric mean', ...interpreters, theirs: 'java -zero', atMost: 0.7 },
  { title: 'default, whole programs, geometric mean', group: 'programs', ...defaults, atMost: 2.5 },
  { title: 'default, slowest program', group: 'programs', ...defaults, combine: worst, atMost: 8 },
  { title: 'hello world', group: 'startup', workload: 'Hello', ...defaults, atMost: 1.5 },
  { title: 'records, streams and printf', group: 'startup', workload: 'Payroll', ...defaults, atMost: 1.5 },
  { title: 'hello world, -Xshare:off', workload: 'Hello', ...uncached },
  { title: 'records, streams and printf, -Xshare:off', workload: 'Payroll', ...uncached },
  { title: 'applications, geometric mean', group: 'apps', ...defaults, atMost: 3 },
  { title: 'hello world, peak resident memory', group: 'memory', ours: 'mini', theirs: 'node -e 0', atMost: 2.5 },
];

/** The headline ratios beside the project's goals for them. */
export function goalsTable(rows: Row[]): string {
  const table = new Table(
    ['', 'compared with', 'ratio', 'goal', 'met'],
    GOALS.map((goal) => goal.title),
  );
  const lines = GOALS.flatMap(({ title, group, workload, ours, theirs, combine = geometricMean, atMost }) => {
    const covered = rows.filter((row) => row.group === group && (workload ?? row.workload) === row.workload);
    const value = covered.length > 0 ? combine(covered.map((row) => ratio(row, ours, theirs))) : NaN;
    return Number.isNaN(value)
      ? []
      : [table.row([title, theirs, formatNumber(value), String(atMost), value <= atMost ? 'yes' : 'no'])];
  });
  return [table.header(), ...lines].join('\n');
}
