import { expect, test } from 'vitest';
import { runScript } from './programs';

test('a jar of 100,000 entries runs', async () => {
  const { stdout } = await runScript('jvm MakeJar big.jar 100000; jvm -jar big.jar; mini -jar big.jar');
  const [want, got] = stdout.split('\n');
  expect(want).toContain('100002 entries');
  expect(got).toBe(want);
});

test('1 GB of output passes through a pipe', async () => {
  const { stdout } = await runScript('for vm in jvm mini; do $vm Plumbing write 1073741824 | cksum; done');
  const [want, got] = stdout.split('\n');
  expect(want).toContain(' 1073741824');
  expect(got).toBe(want);
});
