import * as path from 'node:path';
import { compile, expectSameAsJava, type Outcome } from '../support';
import type { CompareOptions } from '../support/compare';

/** The classes of `programs/`. */
export function programs(): Promise<string> {
  return compile(path.join(import.meta.dirname, 'programs'));
}

/** Loaders and unnamed modules are named with identity hashes, and hidden classes with addresses. */
export function withoutIdentities(output: string): string {
  return output.replace(/ @(0x)?[0-9a-f]+/g, ' @id').replace(/([/+.])0x[0-9a-f]{16}/g, '$1address');
}

export async function expectProgramSameAsJava(args: string[], options: CompareOptions = {}): Promise<Outcome> {
  const outcome = await expectSameAsJava(['-cp', await programs(), ...args], {
    normalize: withoutIdentities,
    ...options,
  });
  if (outcome.status !== 0) throw new Error(`The program fails on java too:\n${outcome.stderr}`);
  return outcome;
}
