import * as fs from 'node:fs';
import { crc32, deflateRawSync } from 'node:zlib';
import { describe, test } from 'vitest';
import { compile, expectSameAsJava, type Files, jar, readFiles } from '../support';
import { compileShow } from './programs';

const MANIFEST = 'META-INF/MANIFEST.MF';
const show = readFiles(await compileShow('com.acme.Größe'));
const mainClass = 'Main-Class: com.acme.Größe\n';

/** Little-endian fields, given as pairs of a width and a value. */
function fields(...pairs: number[]): Buffer {
  const parts: Buffer[] = [];
  for (let at = 0; at < pairs.length; at += 2) {
    const part = Buffer.alloc(8);
    part.writeBigUInt64LE(BigInt(pairs[at + 1]));
    parts.push(part.subarray(0, pairs[at]));
  }
  return Buffer.concat(parts);
}

/** The jar tool would tidy the manifest, and cannot be told to write zip64. */
function zip(files: Files, { stored = false, zip64 = false } = {}): Buffer {
  const [entries, directory]: Buffer[][] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = stored ? data : deflateRawSync(data);
    const common = fields(
      2,
      45,
      2,
      0x800,
      2,
      stored ? 0 : 8,
      4,
      0x210000,
      4,
      crc32(data),
      4,
      packed.length,
      4,
      data.length,
      2,
      name.length,
    );
    // java's launcher cannot follow a zip64 offset to the manifest.
    const isFar = zip64 && path !== MANIFEST;
    const extra = isFar ? fields(2, 1, 2, 8, 8, offset) : fields();
    const place = fields(2, extra.length, 6, 0, 4, 0, 4, isFar ? 0xffffffff : offset);
    directory.push(Buffer.concat([fields(4, 0x02014b50, 2, 45), common, place, name, extra]));
    entries.push(Buffer.concat([fields(4, 0x04034b50), common, fields(2, 0), name, packed]));
    offset += entries.at(-1)!.length;
  }
  const [count, size] = [entries.length, Buffer.concat(directory).length];
  const end64 = fields(4, 0x06064b50, 8, 44, 2, 45, 2, 45, 8, 0, 8, count, 8, count, 8, size, 8, offset);
  const locator = fields(4, 0x07064b50, 4, 0, 8, offset + size, 4, 1);
  const end = fields(4, 0x06054b50, 4, 0, 2, count, 2, count, 4, size, 4, zip64 ? 0xffffffff : offset, 2, 0);
  return Buffer.concat([...entries, ...directory, ...(zip64 ? [end64, locator] : []), end]);
}

const withManifest = (manifest: string, options = {}) => zip({ [MANIFEST]: manifest, ...show }, options);
const run = (bytes: Uint8Array, others: Files = {}) =>
  expectSameAsJava(['-cp', 'ignored', '-jar', 'my äpp.jar', 'arg'], {
    files: { 'my äpp.jar': bytes, ...others },
    stderr: true,
  });

describe.concurrent('-jar gives what java gives', () => {
  test.each([
    ['stored and zip64', withManifest(mainClass, { stored: true, zip64: true })],
    ['CRLF and a wrapped line', withManifest('Manifest-Version: 1.0\r\nmain-class: com.ac\r\n me.Größe \r\n\r\n')],
    ['no final newline', withManifest(`Manifest-Version: 1.0\n${mainClass.trim()}`)],
    ['a wrapped last line without its newline', withManifest(`${mainClass}Class-Path: a.jar\n  b.jar`)],
    ['a line that is no header', withManifest(`${mainClass}Oops\n`)],
    ['a byte-order mark', withManifest(`\uFEFF${mainClass}`)],
    ['no manifest', zip(show)],
    ['cut short', withManifest(mainClass).subarray(0, 300)],
    ['empty', Buffer.alloc(0)],
  ])('%s', (_name, bytes) => run(bytes).then());

  test('Class-Path, Add-Opens and versions of a class', async () => {
    const version = (number: number) =>
      compile({
        'Main.java': `public class Main { public static void main(String[] args) throws Exception {
          System.out.println(${number} + " " + Class.forName("com.acme.Größe") + " " + String.class.getModule().isOpen("java.lang", Main.class.getModule()));
        } }`,
      }).then((classes) => readFiles(classes)['Main.class']);
    const manifest =
      'Main-Class: Main\nMulti-Release: true\nAdd-Opens: java.base/java.lang\nClass-Path: absent.jar my%20lib/a.jar\n';
    const [base, for11, for21] = await Promise.all([8, 11, 21].map(version));
    const app = {
      [MANIFEST]: manifest,
      'Main.class': base,
      'META-INF/versions/11/Main.class': for11,
      'META-INF/versions/21/Main.class': for21,
    };
    await run(zip(app), { 'my lib/a.jar': fs.readFileSync(await jar(await compileShow('com.acme.Größe'))) });
  });
});
