import { expect, test } from 'vitest';
import { Host } from '../../src/host/host';
import { spawn } from '../../src/host/processes';

test('a child that inherits the streams of an embedded VM uses those of the embedding program', async () => {
  const seen = { stdout: '', stderr: '' };
  async function* input() {
    yield 'first ';
    yield Buffer.from('second');
  }
  const host = new Host({
    stdin: input(),
    stdout: async (bytes) => (seen.stdout += Buffer.from(bytes)),
    stderr: (bytes) => (seen.stderr += Buffer.from(bytes)),
  });
  const child = await spawn(host, {
    program: 'sh',
    args: ['-c', 'cat; printf oops >&2; exit 3'],
    env: process.env,
    cwd: host.cwd,
    streams: [0, 1, 2].map((number) => host.descriptors.get(number)),
    mergesErrors: false,
  });
  expect([await child.exit, seen]).toEqual([3, { stdout: 'first second', stderr: 'oops' }]);
  host.dispose();
});
