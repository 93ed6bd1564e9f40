import * as fs from 'node:fs';
import * as path from 'node:path';
import { expect, test } from 'vitest';
import { compile, jdkHome, runMini, scratch } from '../support';

const IMAGE_PREFIX_BYTES = 40 << 20;

/** A Java home whose image is the start of the real one, changed by `damage`. */
function homeWith(damage: (image: Buffer) => Buffer): string {
  const image = Buffer.alloc(IMAGE_PREFIX_BYTES);
  const file = fs.openSync(path.join(jdkHome, 'lib/modules'), 'r');
  fs.readSync(file, image, 0, image.length, 0);
  fs.closeSync(file);
  return scratch({ release: fs.readFileSync(path.join(jdkHome, 'release')), 'lib/modules': damage(image) });
}

test.each<[string, (image: Buffer) => Buffer]>([
  ['empty', (image) => image.subarray(0, 0)],
  ['cut inside its index', (image) => image.subarray(0, 100_000)],
  ['cut after its index', (image) => image.subarray(0, 2_000_000)],
  ['something else', (image) => image.subarray(1, 100_000)],
  ['blank after its header', (image) => image.fill(0, 28)],
  ['noise after its header', (image) => image.fill('noise', 28)],
  ['blank after its index', (image) => image.fill(0, 2_000_000)],
])('an image that is %s is named in the error', async (_, damage) => {
  const home = homeWith(damage);
  const classes = await compile({ 'Main.java': 'public class Main { public static void main(String[] args) {} }' });
  const { stderr, status } = await runMini(['--java-home', home, '-cp', classes, 'Main']);
  fs.rmSync(home, { recursive: true });
  expect(stderr).toContain(`${home}/lib/modules is damaged`);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(1);
});
