import * as path from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot, runProcess, scratch } from '../support';

test('the conformance suite and the API work on Node 24', { timeout: 1_800_000 }, async () => {
  // The package `node` gets its binary from these, with an install script that npm may be told not to run.
  const system = process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-darwin' : process.platform;
  const binaries = `node-${system}-${process.arch}`;
  const home = scratch({ 'package.json': '{}' });
  const installed = await runProcess(['npm', 'install', '--prefix', home, '--no-audit', `${binaries}@24`], {
    cwd: home,
    timeoutSeconds: 500,
  });
  expect(installed).toMatchObject({ status: 0 });
  const node = path.join(home, 'node_modules', binaries, 'bin/node');
  expect((await runProcess([node, '--version'])).stdout).toMatch(/^v24\./);

  // The tests start mini-jvm with the Node that runs them.
  const command = [node, 'node_modules/vitest/vitest.mjs', 'run', 'test/conformance.test.ts', 'test/api'];
  const { stdout, stderr, status } = await runProcess(command, { cwd: projectRoot, timeoutSeconds: 1200 });
  expect(status, stdout + stderr).toBe(0);
});
