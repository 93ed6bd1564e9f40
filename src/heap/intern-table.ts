import { type Address, NULL, type Ref } from './layout';
import type { Memory } from './memory';
import type { NativeSpace } from './native-space';
import type { RootVisitor } from './roots';
import { HeapWord, isYoung } from './spaces';

const enum Entry {
  string = 0,
  hash = 4,
  size = 8,
}

const MIN_CAPACITY = 4096;

/** The interned strings: an open-addressed table in native space, which does not keep them alive. */
export class InternTable {
  /** The entries that may point into the nursery. Only a full collection drops strings. */
  private youngEntries: Address[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly native: NativeSpace,
  ) {}

  /** `equals` is asked only about strings that have the hash. */
  find<Key>(hash: number, key: Key, equals: (string: Ref, key: Key) => boolean): Ref {
    const words = this.memory.i32;
    const table = words[HeapWord.internTable >> 2];
    if (table === 0) return NULL;
    const mask = words[HeapWord.internCapacity >> 2] - 1;
    for (let index = spread(hash) & mask; ; index = (index + 1) & mask) {
      const entry = table + index * Entry.size;
      const string = words[entry >> 2] as Ref;
      if (string === NULL || (words[(entry + Entry.hash) >> 2] === hash && equals(string, key))) return string;
    }
  }

  add(hash: number, string: Ref): void {
    const capacity = this.memory.int(HeapWord.internCapacity);
    if (3 * this.memory.int(HeapWord.internCount) >= 2 * capacity) {
      const larger = Math.max(MIN_CAPACITY, 2 * capacity);
      const table = this.native.allocate(larger * Entry.size);
      const entries = this.entries();
      this.native.free(this.memory.int(HeapWord.internTable));
      this.memory.setInt(HeapWord.internTable, table);
      this.memory.setInt(HeapWord.internCapacity, larger);
      this.refill(entries, (same) => same);
    }
    this.insert(hash, string);
  }

  visitYoung(visitor: RootVisitor): void {
    if (this.youngEntries.length > 0) this.youngEntries = this.youngEntries.filter((entry) => visitor.slot(entry));
  }

  /** Replaces each string by `survivor(string)`, and drops it if that is null. */
  sweep(survivor: (string: Ref) => Ref): void {
    const entries = this.entries();
    this.memory.fill(this.memory.int(HeapWord.internTable), entries.byteLength, 0);
    this.refill(entries, survivor);
  }

  private entries(): Int32Array {
    const start = this.memory.int(HeapWord.internTable) >> 2;
    return this.memory.i32.slice(start, start + 2 * this.memory.int(HeapWord.internCapacity));
  }

  private refill(entries: Int32Array, survivor: (string: Ref) => Ref): void {
    this.memory.setInt(HeapWord.internCount, 0);
    this.youngEntries = [];
    for (let i = 0; i < entries.length; i += 2) {
      const string = entries[i] === 0 ? NULL : survivor(entries[i] as Ref);
      if (string !== NULL) this.insert(entries[i + 1], string);
    }
  }

  private insert(hash: number, string: Ref): void {
    const words = this.memory.i32;
    const table = words[HeapWord.internTable >> 2];
    const mask = words[HeapWord.internCapacity >> 2] - 1;
    let index = spread(hash) & mask;
    while (words[(table + index * Entry.size) >> 2] !== 0) index = (index + 1) & mask;
    const entry = table + index * Entry.size;
    words[entry >> 2] = string;
    words[(entry + Entry.hash) >> 2] = hash;
    words[HeapWord.internCount >> 2]++;
    if (isYoung(string)) this.youngEntries.push(entry);
  }
}

/** Similar strings have neighbouring hashes, which linear probing handles badly. */
function spread(hash: number): number {
  const mixed = Math.imul(hash, 0x9e3779b1 | 0);
  return mixed ^ (mixed >>> 15);
}
