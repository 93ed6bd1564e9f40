import { expect, test } from 'vitest';
import { fuzz } from './fuzz';

test('of a thousand mutated class files, mini-jvm links exactly those that java links', async () => {
  const { failures, verdicts } = await fuzz(0, 1000);
  expect(failures).toEqual([]);
  // Mutations that all failed in one way would test little.
  for (const verdict of ['linked', 'java.lang.VerifyError', 'java.lang.ClassFormatError']) {
    expect(verdicts[verdict], verdict).toBeGreaterThan(100);
  }
});
