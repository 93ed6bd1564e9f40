/** Runs many hand-made class files in one start of a JVM, through java/judge/Judge.java. */
import * as path from 'node:path';
import { compile, expectSameAsJava, folder, projectRoot } from '../support';
import { assemble, type ClassSource, u2, u4 } from '../support/assembler';

/** Class files by internal name. */
export type Classes = Record<string, Uint8Array>;

export interface Case {
  readonly label: string;
  /** The first is the one to load and link. */
  readonly classes: Classes;
  /** How often to call its `static run(int)`, with 0, 1, 2 and so on. */
  readonly runs?: number;
}

export function classesOf(...sources: ClassSource[]): Classes {
  return Object.fromEntries(sources.map((source) => [source.name, assemble(source)]));
}

const ascii = (text: string): Uint8Array => Buffer.from([...u2(text.length), ...Buffer.from(text)]);
const int = (value: number): Uint8Array => Buffer.from(u4(value));
const binaryName = (name: string): Uint8Array => ascii(name.replaceAll('/', '.'));

function encodeClasses(classes: Classes): Uint8Array[] {
  const entries = Object.entries(classes);
  return [int(entries.length), ...entries.flatMap(([name, bytes]) => [binaryName(name), int(bytes.length), bytes])];
}

/** The file that Judge reads. */
export function encodeCases(cases: readonly Case[], shared: Classes): Uint8Array {
  const encoded = cases.flatMap(({ label, classes, runs = 0 }) => [
    ascii(label),
    binaryName(Object.keys(classes)[0]),
    int(runs),
    ...encodeClasses(classes),
  ]);
  return Buffer.concat([...encodeClasses(shared), int(cases.length), ...encoded]);
}

export async function judgeArguments(casesFile: string): Promise<string[]> {
  return ['-cp', await compile(path.join(projectRoot, 'test/classfile/java/judge')), 'Judge', casesFile];
}

/** By label, what happened to each case: `linked`, `ran [...]` or an exception. */
export function verdictsIn(output: string): Map<string, string> {
  const lines = output.split('\n').filter((line) => line.includes('\t'));
  return new Map(lines.map((line) => line.split('\t', 2) as [string, string]));
}

/** Compares the verdicts, and the classes that each case's loader was asked for. Returns the verdicts. */
export async function expectSameVerdicts(cases: readonly Case[], shared: Classes = {}): Promise<Map<string, string>> {
  const home = await folder({ cases: encodeCases(cases, shared) });
  const verdicts = verdictsIn((await expectSameAsJava(await judgeArguments(path.join(home, 'cases')))).stdout);
  if (verdicts.size !== cases.length) throw new Error(`${cases.length} cases gave ${verdicts.size} verdicts`);
  return verdicts;
}
