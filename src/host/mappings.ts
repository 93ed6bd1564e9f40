import { fs } from './builtins';
import type { OpenFile } from './open-file';

export const PAGE_BYTES = 4096;

/** A copy in memory of part of a file. */
export interface Mapping {
  readonly position: number;
  readonly bytes: Uint8Array;
  file: OpenFile;
  /** For a writable mapping, the bytes as the file has them, which tells us what the program changed. */
  saved: Buffer | undefined;
}

/**
 * Shared mappings of files. Node has no `mmap`, so each is a copy, which is kept in step with the
 * VM's own reads and writes of that file. Other processes see changes when they are saved.
 */
export class Mappings {
  private readonly byFile = new Map<string, Set<Mapping>>();

  /** A mapping that holds the whole range. Sharing it keeps two views of one range coherent. */
  covering(file: OpenFile, position: number, length: number): Mapping | undefined {
    return [...(this.of(file) ?? [])].find(
      (mapping) => mapping.position <= position && position + length <= mapping.position + mapping.bytes.length,
    );
  }

  /** `bytes` must already hold the file's contents from `position`. */
  add(file: OpenFile, position: number, bytes: Uint8Array): Mapping {
    const mapping: Mapping = { file: file.share(), position, bytes, saved: undefined };
    this.byFile.set(file.identity, (this.of(file) ?? new Set<Mapping>()).add(mapping));
    return mapping;
  }

  /** Reads a range of a mapping again, in case another process or a truncation has changed the file. */
  refresh(mapping: Mapping, file: OpenFile, position: number, length: number): void {
    const start = position - mapping.position;
    const range = mapping.bytes.subarray(start, start + length);
    this.afterWrite(file, position, range, file.readFullyAt(range, position));
  }

  /** From now on, changes to the mapping are saved through `file`. */
  makeWritable(mapping: Mapping, file: OpenFile): void {
    if (mapping.saved) return;
    mapping.saved = Buffer.from(mapping.bytes);
    file.share();
    mapping.file.close();
    mapping.file = file;
  }

  unmap(mapping: Mapping): void {
    this.save(mapping, 0, Infinity);
    const siblings = this.of(mapping.file);
    siblings?.delete(mapping);
    if (siblings?.size === 0) this.byFile.delete(mapping.file.identity);
    mapping.file.close();
  }

  saveAll(): void {
    this.byFile.forEach((mappings) => mappings.forEach((mapping) => this.save(mapping, 0, Infinity)));
  }

  unmapAll(): void {
    this.byFile.forEach((mappings) => mappings.forEach((mapping) => this.unmap(mapping)));
  }

  beforeRead(file: OpenFile, position: number, length: number): void {
    this.of(file)?.forEach((mapping) => this.save(mapping, position, position + length));
  }

  afterWrite(file: OpenFile, position: number, bytes: Uint8Array, count: number): void {
    this.of(file)?.forEach((mapping) => {
      const start = Math.max(position, mapping.position);
      const end = Math.min(position + count, mapping.position + mapping.bytes.length);
      if (start >= end) return;
      const written = bytes.subarray(start - position, end - position);
      mapping.saved?.set(written, start - mapping.position);
      mapping.bytes.set(written, start - mapping.position);
    });
  }

  /** Writes what the program changed between two positions of the file. */
  save(mapping: Mapping, from: number, to: number): void {
    const { bytes, saved, file, position } = mapping;
    if (!saved) return;
    // Writing beyond the end of a file that has since been truncated would make it grow again.
    const limit = Math.min(to - position, bytes.length, file.size() - position);
    for (let page = Math.max(0, from - position); page < limit; page += PAGE_BYTES) {
      let start = page;
      let end = Math.min(page + PAGE_BYTES, limit);
      if (saved.compare(bytes, start, end, start, end) === 0) continue;
      while (saved[start] === bytes[start]) start++;
      while (saved[end - 1] === bytes[end - 1]) end--;
      const count = fs.writeSync(file.systemNumber, bytes, start, end - start, position + start);
      this.afterWrite(file, position + start, bytes.subarray(start), count);
    }
  }

  private of(file: OpenFile): Set<Mapping> | undefined {
    return this.byFile.size === 0 ? undefined : this.byFile.get(file.identity);
  }
}
