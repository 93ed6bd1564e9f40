import { KnownAccess, withImpliedFlags } from './access-flags';
import { readU2 } from './bytes';
import type { ConstantPool } from './constant-pool';

/** An entry of `InnerClasses` (JVMS 4.7.6). The classes are indexes of `class` entries. */
export interface InnerClass {
  readonly innerIndex: number;
  /** Zero unless the class is a member. */
  readonly outerIndex: number;
  /** Null if the class is anonymous. */
  readonly simpleName: string | null;
  readonly accessFlags: number;
}

export const INNER_CLASS_BYTES = 8;

export function readInnerClasses(pool: ConstantPool, table: number): InnerClass[] {
  const { bytes } = pool;
  const entries: InnerClass[] = [];
  for (let left = readU2(bytes, table), at = table + 2; left > 0; left--, at += INNER_CLASS_BYTES) {
    const nameIndex = readU2(bytes, at + 4);
    entries.push({
      innerIndex: readU2(bytes, at),
      outerIndex: readU2(bytes, at + 2),
      simpleName: nameIndex ? pool.utf8(nameIndex) : null,
      accessFlags: flagsOfEntry(bytes, at),
    });
  }
  return entries;
}

export function findInnerClassFlags(pool: ConstantPool, table: number, className: string): number | null {
  const { bytes } = pool;
  for (let left = readU2(bytes, table), at = table + 2; left > 0; left--, at += INNER_CLASS_BYTES) {
    if (pool.utf8Equals(pool.firstIndex(readU2(bytes, at)), className)) return flagsOfEntry(bytes, at);
  }
  return null;
}

function flagsOfEntry(bytes: Uint8Array, entry: number): number {
  return withImpliedFlags(readU2(bytes, entry + 6) & KnownAccess.innerClass, readU2(bytes, 6));
}

/** The first thing wrong with a table: an entry that occurs twice, or a class that has two entries or encloses itself. */
export function findInnerClassDefect(
  pool: ConstantPool,
  entries: readonly InnerClass[],
): 'duplicate' | 'contradiction' | null {
  if (entries.length < 2) return null;
  const byName = new Map<string, InnerClass>();
  const latest = new Map<number, InnerClass>();
  const repeats = new Map<InnerClass, InnerClass>();
  for (let i = entries.length - 1; i >= 0; i--) {
    const entry = entries[i];
    const next = latest.get(entry.innerIndex);
    if (next) repeats.set(entry, next);
    latest.set(entry.innerIndex, entry);
    byName.set(pool.className(entry.innerIndex), entry);
  }
  for (const entry of entries) {
    let outer: InnerClass | undefined = entry;
    for (let depth = 0; outer?.outerIndex; depth++) {
      if (depth > entries.length) return 'contradiction';
      outer = byName.get(pool.className(outer.outerIndex));
    }
    const repeat = repeats.get(entry);
    if (repeat) return isSameEntry(entry, repeat) ? 'duplicate' : 'contradiction';
  }
  return null;
}

function isSameEntry(a: InnerClass, b: InnerClass): boolean {
  return a.outerIndex === b.outerIndex && a.simpleName === b.simpleName && a.accessFlags === b.accessFlags;
}
