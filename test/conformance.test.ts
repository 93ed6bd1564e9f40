import * as path from 'node:path';
import { describe, test } from 'vitest';
import { modes } from './support';
import { checkProgram, findPrograms } from './support/programs';

const root = path.join(import.meta.dirname, 'conformance');

describe.each(modes)('runs as on java, in mode %s', (mode) => {
  for (const program of findPrograms(root)) {
    test.concurrent(path.relative(root, program), () => checkProgram(program, mode));
  }
});
