import type { Outcome } from './process';
import { modes, runJava, runMini, type RunOptions } from './run';

export interface CompareOptions extends RunOptions {
  /** Compare standard error too. */
  stderr?: boolean;
  /** Applied to both sides' output, for what may rightly differ. */
  normalize?: (output: string) => string;
}

const SHOWN_LINES = 8;

function describeLines(stream: string, want: string, got: string): string[] {
  if (want === got) return [];
  const [wanted, found] = [want.split('\n'), got.split('\n')];
  const differing = Array.from({ length: Math.max(wanted.length, found.length) }, (_, line) => line).filter(
    (line) => wanted[line] !== found[line],
  );
  // Once lines are missing or added, all later ones differ for that reason alone.
  const shown = differing.slice(0, wanted.length === found.length ? SHOWN_LINES : 2);
  const show = (line?: string) => line?.slice(0, 500) ?? '(nothing)';
  return shown.map(
    (line) => `${stream} line ${line + 1}\n  java:     ${show(wanted[line])}\n  mini-jvm: ${show(found[line])}`,
  );
}

/** Says how mini-jvm's outcome differs from java's, or returns the empty string. */
export function difference(want: Outcome, got: Outcome, { stderr, normalize = String }: CompareOptions = {}): string {
  const problems = [
    ...(got.status === want.status ? [] : [`exit status: java ${want.status}, mini-jvm ${got.status}`]),
    ...describeLines('stdout', normalize(want.stdout), normalize(got.stdout)),
    ...(stderr ? describeLines('stderr', normalize(want.stderr), normalize(got.stderr)) : []),
  ];
  if (problems.length > 0 && got.stderr !== '') {
    problems.push(
      `mini-jvm's stderr:\n${got.stderr
        .split('\n')
        .slice(0, 2 * SHOWN_LINES)
        .join('\n')}`,
    );
  }
  return problems.join('\n');
}

/**
 * Runs the same arguments on `java -Xint` and on mini-jvm, in `options.mode` or else in each mode of this
 * test run. Throws if output or exit status differ, and otherwise returns java's outcome.
 */
export async function expectSameAsJava(args: string[], options: CompareOptions = {}): Promise<Outcome> {
  const want = await runJava(args, options);
  if (want.stdout === '' && !options.stderr) {
    throw new Error(`java printed nothing, so there is nothing to compare. Its stderr:\n${want.stderr}`);
  }
  for (const mode of options.mode ? [options.mode] : modes) {
    const problem = difference(want, await runMini(args, { ...options, mode }), options);
    if (problem) throw new Error(`${problem}\nin mode ${mode}: node mini-jvm ${args.join(' ')}`);
  }
  return want;
}
