/**
 * A scenario is a few classes, one of them `Main` with a static `run()`. Each runs twice, in a package and
 * a pair of loaders of its own, and what it returns or throws must be the same as on java.
 */
import { describe, expect, test } from 'vitest';
import { compile, type Files, folder, modes, readFiles, runJava, runMini } from '../support';
import { assemble, type ClassSource } from '../support/assembler';
import { programs, withoutIdentities } from './support';

/** In sources and assembled classes, `~` stands for the scenario's package. A source may start with `package ~.sub;`. */
export interface Scenario {
  /** The body of `Main.run`, which returns an Object. */
  run?: string;
  sources?: string[];
  /** Compiled afterwards, to replace what the others were compiled against. */
  changed?: string[];
  /** These replace compiled classes too. Their names are relative to the package, as are those below. */
  assembled?: ClassSource[];
  missing?: string[];
  /** Classes that only the parent loader has. The others are the child's, which looks at its own first. */
  inParent?: string[];
  inBoth?: string[];
  /** The start of java's outcome. It guards against a scenario that shows something other than it claims. */
  shows: string;
}

export const PUBLIC_INTERFACE = 'public interface abstract';

/** A `Main` whose `run` is assembled. */
export function mainOf(code: string, more: Partial<ClassSource> = {}): ClassSource {
  return {
    name: 'Main',
    version: 52,
    ...more,
    methods: { 'public static run()Ljava/lang/Object;': code, ...more.methods },
  };
}

function sourceFiles(pkg: string, sources: string[] = []): Files {
  const entries = sources.map((source) => {
    const text = (source.startsWith('package ') ? source : `package ~; ${source}`).replaceAll('~', pkg);
    const [, own, name] = /^package ([\w.]+);.*?(?:class|interface|enum|record) (\w+)/s.exec(text)!;
    return [`${own.replaceAll('.', '/')}/${name}.java`, text];
  });
  return Object.fromEntries(entries);
}

function assembleIn(pkg: string, { attributes, ...source }: ClassSource): Uint8Array {
  const placed = JSON.parse(JSON.stringify(source).replaceAll('~', pkg));
  return assemble({ ...placed, name: `${pkg}/${source.name}`, attributes });
}

async function build(scenarios: [string, Scenario][]): Promise<string> {
  const main = ({ run }: Scenario) =>
    run === undefined ? [] : [`public class Main { public static Object run() throws Throwable { ${run} } }`];
  const gather = (sources: (scenario: Scenario) => string[] | undefined): Files =>
    Object.assign({}, ...scenarios.map(([pkg, scenario]) => sourceFiles(pkg, sources(scenario))));
  const original = await compile(gather((scenario) => [...main(scenario), ...(scenario.sources ?? [])]));
  const changes = gather((scenario) => scenario.changed);
  const changed = Object.keys(changes).length > 0 ? readFiles(await compile(changes, { classPath: [original] })) : {};
  const classes: Files = { ...readFiles(original), ...changed };
  const files: Files = {};
  for (const [pkg, { assembled = [], missing = [], inParent = [], inBoth = [] }] of scenarios) {
    const file = (name: string) => `${pkg}/${name}.class`;
    for (const source of assembled) classes[file(source.name)] = assembleIn(pkg, source);
    for (const name of [...inParent, ...inBoth]) files[`parent/${file(name)}`] = classes[file(name)];
    for (const name of [...inParent, ...missing]) delete classes[file(name)];
  }
  for (const name in classes) files[`child/${name}`] = classes[name];
  return folder(files);
}

function outcomes(stdout: string): string[] {
  return withoutIdentities(stdout)
    .split(/^== .*\n/m)
    .slice(1);
}

/** Declares one test for each scenario. All of them share one run of each VM. */
export function describeScenarios(title: string, table: Record<string, Scenario>, flags: string[] = []): void {
  const scenarios = Object.entries(table).map(([name, scenario]): [string, Scenario] => [
    name.replace(/\W+/g, '_'),
    scenario,
  ]);
  describe.each(modes)(`${title}, in mode %s`, (mode) => {
    let results: Promise<{ want: string[]; got: string[]; stderr: string }> | undefined;
    const runAll = async () => {
      const args = [
        ...flags,
        '-cp',
        await programs(),
        'RunScenarios',
        await build(scenarios),
        ...scenarios.map(([pkg]) => pkg),
      ];
      const [java, mini] = [await runJava(args), await runMini(args, { mode })];
      return { want: outcomes(java.stdout), got: outcomes(mini.stdout), stderr: mini.stderr };
    };
    Object.entries(table).forEach(([name, { shows }], i) => {
      test(name, async () => {
        const { want, got, stderr } = await (results ??= runAll());
        const [java, mini] = [want[i], got[i]].map((outcome) => outcome?.replaceAll(scenarios[i][0], '~'));
        expect(java.startsWith(shows), `The scenario should show ${shows}, but java gives ${java}`).toBe(true);
        expect(mini === java, `java:     ${java}mini-jvm: ${mini ?? stderr}`).toBe(true);
      });
    });
  });
}
