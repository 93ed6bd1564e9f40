import { type ConstantPool, ENTRY_BYTES, Tag } from './constant-pool';
import { readU2 } from './bytes';
import { encodeModifiedUtf8 } from './modified-utf8';

export function putU2(bytes: number[], value: number): void {
  bytes.push((value >> 8) & 0xff, value & 0xff);
}

export function putU4(bytes: number[], value: number): void {
  putU2(bytes, value >>> 16);
  putU2(bytes, value);
}

/** `push` with a spread would overflow the stack on a long list. */
export function putAll(bytes: number[], more: ArrayLike<number>): void {
  for (let i = 0; i < more.length; i++) bytes.push(more[i]);
}

/** An entry as it is in the file, tag included. */
export function entryBytes(pool: ConstantPool, index: number): Uint8Array {
  const tag = pool.tag(index);
  const start = pool.offsets[index] - 1;
  return pool.bytes.subarray(start, start + ENTRY_BYTES[tag] + (tag === Tag.utf8 ? readU2(pool.bytes, start + 1) : 0));
}

/** Builds a constant pool. The methods that add an entry return its index. */
export class PoolWriter {
  /** One more than the highest index. */
  count = 1;
  private readonly bytes: number[] = [];
  private readonly indexes = new Map<string, number>();

  /** Adds an entry even if an equal one is there. */
  append(entry: number[] | Uint8Array, key: string = entry.join()): number {
    const index = this.count;
    this.count += entry[0] === Tag.long || entry[0] === Tag.double ? 2 : 1;
    putAll(this.bytes, entry);
    if (!this.indexes.has(key)) this.indexes.set(key, index);
    return index;
  }

  share(entry: number[] | Uint8Array): number {
    const key = entry.join();
    return this.indexes.get(key) ?? this.append(entry, key);
  }

  /** Shares only the entries that this method has added, which spares it encoding the text again. */
  utf8(text: string): number {
    const key = `'${text}`;
    const known = this.indexes.get(key);
    if (known) return known;
    const encoded = encodeModifiedUtf8(text);
    const entry = [Tag.utf8];
    putU2(entry, encoded.length);
    putAll(entry, encoded);
    return this.append(entry, key);
  }

  /** An entry that consists of one or two indexes. */
  reference(tag: Tag, first: number, second?: number): number {
    const entry = [tag];
    putU2(entry, first);
    if (second !== undefined) putU2(entry, second);
    return this.share(entry);
  }

  /** The start of a class file, up to the end of its pool. */
  header(majorVersion: number, minorVersion: number): number[] {
    const head = [0xca, 0xfe, 0xba, 0xbe];
    for (const value of [minorVersion, majorVersion, this.count]) putU2(head, value);
    return head.concat(this.bytes);
  }
}
