import { Access } from './access-flags';
import { readS4, readU2 } from './bytes';
import type { ConstantPool } from './constant-pool';
import { Version } from './versions';

/** The bytes before an attribute's contents: its name and its length. */
export const ATTRIBUTE_HEADER = 6;

/** The offset just past the table of attributes whose count is at `at`. */
export function skipAttributes(bytes: Uint8Array, at: number): number {
  let left = (bytes[at] << 8) | bytes[at + 1];
  for (at += 2; left > 0; left--) {
    at += ATTRIBUTE_HEADER + ((bytes[at + 2] << 24) | (bytes[at + 3] << 16) | (bytes[at + 4] << 8) | bytes[at + 5]);
  }
  return at;
}

/** A class, a member, a record component or a method's code: whatever has a table of attributes (JVMS 4.7). */
export abstract class Attributed {
  declare readonly pool: ConstantPool;

  /** Where the count of attributes is. */
  protected abstract attributesOffset(): number;

  /** The contents of the first attribute of this name, without a copy. */
  attribute(name: string): Uint8Array | null {
    const at = this.findAttribute(name);
    return at ? this.pool.bytes.subarray(at, at + readS4(this.pool.bytes, at - 4)) : null;
  }

  /** The generic signature. */
  get signature(): string | null {
    return this.textAttribute('Signature', Version.java5);
  }

  /** The contents of `RuntimeVisibleAnnotations`, as the library's `AnnotationParser` takes them. */
  get annotations(): Uint8Array | null {
    return this.annotationAttribute('RuntimeVisibleAnnotations');
  }

  get typeAnnotations(): Uint8Array | null {
    return this.annotationAttribute('RuntimeVisibleTypeAnnotations');
  }

  /**
   * Where the contents of an attribute begin, or zero. In a file older than `since` the name has no
   * meaning, and the format checks have not looked inside.
   */
  protected findAttribute(name: string, since: number = 0, after: number = 0): number {
    const { pool } = this;
    const { bytes } = pool;
    if (since && readU2(bytes, 6) < since) return 0;
    let at = this.attributesOffset();
    let left = readU2(bytes, at);
    for (at += 2; left > 0; left--) {
      const start = at + ATTRIBUTE_HEADER;
      if (start > after && pool.utf8Equals(readU2(bytes, at), name)) return start;
      at = start + readS4(bytes, at + 2);
    }
    return 0;
  }

  /** Before Java 5, being synthetic was an attribute and not a flag. */
  protected syntheticFlag(): number {
    return this.pool.bytes[7] < Version.java5 && this.findAttribute('Synthetic') ? Access.synthetic : 0;
  }

  protected textAttribute(name: string, since: number = 0): string | null {
    const at = this.findAttribute(name, since);
    return at ? this.pool.utf8(readU2(this.pool.bytes, at)) : null;
  }

  protected annotationAttribute(name: string): Uint8Array | null {
    return readU2(this.pool.bytes, 6) >= Version.java5 ? this.attribute(name) : null;
  }
}
