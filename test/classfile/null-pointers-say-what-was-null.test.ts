import * as path from 'node:path';
import { expect, test } from 'vitest';
import { compile, expectSameAsJava } from '../support';

test.each(['-g', '-g:none'])('messages of code compiled with %s are those of java', async (debugging) => {
  const classes = await compile(path.join(import.meta.dirname, 'java/null-pointers'), { flags: [debugging] });
  const { stdout } = await expectSameAsJava(['-cp', classes, 'NullPointers']);
  expect(stdout).not.toContain('did not fail');
});
