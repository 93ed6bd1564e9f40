import * as fs from 'node:fs';
import * as path from 'node:path';
import { expect, test } from 'vitest';
import { compile, projectRoot, runMini } from '../support';

test('--print-code prints what the manual shows', async () => {
  const manual = fs.readFileSync(path.join(projectRoot, 'docs/architecture.md'), 'utf8');
  const [, method, listing] = /```java\n(.*?)```\s*```console\n\$ [^\n]*\n(.*?)```/s.exec(manual) ?? [];
  const source = `class Sum { ${method} public static void main(String[] args) { sum(new int[3]); } }`;
  const classes = await compile({ 'Sum.java': source });
  const { stdout } = await runMini(['--print-code', 'Sum.sum', '-cp', classes, 'Sum']);
  expect(stdout).toBe(listing);
});

const BUSY = `class Busy {
  static long spin(long x) { for (int i = 0; i < 40_000_000; i++) x = x * 31 + (x >>> 7); return x; }
  public static void main(String[] args) { System.out.println(spin(1) != 0); }
}`;

test.each([
  ['-Xint', /Compiled: 0 /],
  ['-Xmixed', /Compiled: [1-9]/],
])('--profile with %s names the busy method and says what was compiled', async (mode, compiled) => {
  const classes = await compile({ 'Busy.java': BUSY });
  const { stdout, stderr } = await runMini([mode, '--profile', '-cp', classes, 'Busy']);
  expect(stdout).toBe('true\n');
  expect(stderr).toMatch(/^ +[\d.]+% +[\d.]+% {2}Busy\.spin\(long\)$/m);
  expect(stderr).toMatch(compiled);
});
