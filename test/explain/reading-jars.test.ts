import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { DamagedArchive, ZipArchive } from '../../src/host/zip-archive';
import { folder, jar } from '../support';

const files = { 'a/One.txt': 'one'.repeat(100), 'b/a/One.txt': 'deeper', 'empty.txt': '', 'größe.txt': 'two' };
const text = (bytes?: Uint8Array) => bytes && new TextDecoder().decode(bytes);

let bytes: Buffer;
beforeAll(async () => {
  bytes = readFileSync(await jar(await folder(files)));
});

test.each([
  ['plain', ''],
  ['with a script in front', '#!/bin/sh\nexec java -jar "$0"\n'],
])('a jar, %s, reads alike when scanned, indexed or inflated in one go', (_, prefix) => {
  const archive = ZipArchive.of(Buffer.concat([Buffer.from(prefix), bytes]));
  const names = Object.keys(files);
  const readAll = (read: (name: string) => Uint8Array | undefined) =>
    Object.fromEntries(names.map((name) => [name, text(read(name))]));
  expect(readAll((name) => archive.read(name))).toEqual(files);
  expect(['One.txt', 'a/One', 'a/one.txt'].filter((name) => archive.has(name))).toEqual([]);
  expect(archive.names()).toEqual(expect.arrayContaining(names));
  expect(readAll((name) => archive.read(name))).toEqual(files);
  const together = archive.inflateTogether(names);
  expect(text(together.get('a/One.txt'))).toBe(files['a/One.txt']);
  expect(readAll((name) => together.get(name) ?? archive.read(name))).toEqual(files);
});

test('damage anywhere is harmless or a DamagedArchive', () => {
  const failures = new Set<unknown>();
  for (let at = 0; at < bytes.length; at++) {
    for (const damaged of [bytes.subarray(0, at), Buffer.from(bytes).fill(0xff, at, at + 1)]) {
      try {
        const archive = ZipArchive.of(damaged);
        for (const name of Object.keys(files)) archive.read(name);
        archive.inflateTogether(archive.names());
      } catch (thrown) {
        failures.add((thrown as Error).constructor);
      }
    }
  }
  expect([...failures]).toEqual([DamagedArchive]);
});
