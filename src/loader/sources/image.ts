import { decodeModifiedUtf8, encodeModifiedUtf8 } from '../../classfile/modified-utf8';
import { errorText, isSystemError } from '../../host/errors';
import type { FileReader, Files } from '../../host/files';
import { expand } from './image-compression';

/** The library's image cannot be read. No Java code can deal with that, so it ends the VM. The message names the file. */
export class DamagedImage extends Error {}

/** Where a resource is in the image file, and how many bytes it takes there. */
export interface Resource {
  readonly offset: number;
  readonly size: number;
}

/** Words of the header. The index follows: redirections, offsets of locations, locations and strings. */
const enum HeaderWord {
  magic,
  version,
  tableLength = 4,
  locationBytes,
  stringBytes,
  count,
}

/** The attributes of a location. Each starts with a byte of five bits of kind and three of length. */
export const enum Attribute {
  end,
  module,
  parent,
  base,
  extension,
  offset,
  compressedSize,
  size,
  count,
}

const MAGIC = 0xcafedada | 0;
const VERSION = 0x10000;
const HASH_MULTIPLIER = 0x01000193;
const SLAB_BYTES = 256 * 1024;

interface Index {
  readonly bytes: Uint8Array;
  readonly redirections: Int32Array;
  readonly offsets: Int32Array;
  readonly locations: number;
  readonly strings: number;
}

/** A JDK's `lib/modules`. Only its index is held in memory, and only once a name is looked up. */
export class Image {
  private reader: FileReader | undefined;
  private knownIndex: Index | undefined;
  private readonly strings = new Map<number, string>();
  private slab = new Uint8Array(0);
  private slabUsed = 0;

  constructor(
    private readonly files: Files,
    readonly path: string,
  ) {}

  /** The header and the index, as they are in the file. */
  get indexBytes(): Uint8Array {
    return this.index.bytes;
  }

  /** `packageName` has slashes. */
  findClass(module: string, packageName: string, className: string): Resource | undefined {
    const base = packageName === '' ? className : className.slice(packageName.length + 1);
    const { bytes, redirections, offsets, locations } = this.index;
    // The index is a perfect hash: a second seed, or the answer itself, is found under the first hash.
    const name = encodeModifiedUtf8(`/${module}/${className}.class`);
    const redirection = redirections[hash(name, HASH_MULTIPLIER) % redirections.length];
    if (!redirection) return undefined;
    const entry = redirection < 0 ? -1 - redirection : hash(name, redirection) % redirections.length;

    const values = [0, 0, 0, 0, 0, 0, 0, 0];
    for (let at = locations + offsets[entry], kind; (kind = bytes[at] >> 3) !== Attribute.end;) {
      let value = 0;
      for (let left = (bytes[at++] & 7) + 1; left > 0; left--) value = value * 256 + bytes[at++];
      values[kind] = value;
    }
    const isMatch =
      this.string(values[Attribute.module]) === module &&
      this.string(values[Attribute.parent]) === packageName &&
      this.string(values[Attribute.extension]) === 'class' &&
      this.string(values[Attribute.base]) === base;
    return isMatch ? this.resourceAt(values) : undefined;
  }

  /** Takes the values of a location by `Attribute`. */
  resourceAt(values: readonly number[]): Resource {
    const size = values[Attribute.compressedSize] || values[Attribute.size];
    return { offset: this.index.bytes.length + values[Attribute.offset], size };
  }

  /** The contents of a class that stays loaded. They share their buffer with others, since each buffer is slow to make. */
  read(resource: Resource): Uint8Array {
    const { offset, size } = resource;
    this.checkRange(offset, size);
    if (this.slabUsed + size > this.slab.length) {
      this.slab = new Uint8Array(Math.max(size, SLAB_BYTES));
      this.slabUsed = 0;
    }
    return this.readThrough(this.slab.subarray(this.slabUsed, (this.slabUsed += size)), offset);
  }

  /** The contents of any resource, in a buffer of their own. */
  readCopy(resource: Resource): Uint8Array {
    this.checkRange(resource.offset, resource.size);
    return this.readThrough(new Uint8Array(resource.size), resource.offset);
  }

  damaged(how: string): DamagedImage {
    return new DamagedImage(`The class library ${this.path} is damaged: ${how}`);
  }

  private readThrough(stored: Uint8Array, offset: number): Uint8Array {
    this.fill(stored, offset);
    const contents = expand(stored, (at) => this.stringBytes(at));
    if (!contents) throw this.damaged(`the resource at offset ${offset} cannot be decompressed`);
    return contents;
  }

  private get index(): Index {
    return (this.knownIndex ??= this.readIndex());
  }

  private readIndex(): Index {
    const header = new Int32Array(HeaderWord.count);
    this.fill(new Uint8Array(header.buffer), 0);
    if (header[HeaderWord.magic] !== MAGIC) throw this.damaged('it is not a module image');
    if (header[HeaderWord.version] !== VERSION) throw this.damaged('its format has an unknown version');
    const length = header[HeaderWord.tableLength] >>> 0;
    const locations = header.byteLength + 8 * length;
    const strings = locations + (header[HeaderWord.locationBytes] >>> 0);
    const size = strings + (header[HeaderWord.stringBytes] >>> 0);
    this.checkRange(0, size);
    const bytes = new Uint8Array(size);
    this.fill(bytes, 0);
    const redirections = new Int32Array(bytes.buffer, header.byteLength, length);
    const offsets = new Int32Array(bytes.buffer, header.byteLength + 4 * length, length);
    return { bytes, redirections, offsets, locations, strings };
  }

  private string(offset: number): string {
    let text = this.strings.get(offset);
    if (text === undefined) this.strings.set(offset, (text = decodeModifiedUtf8(this.stringBytes(offset))));
    return text;
  }

  private stringBytes(offset: number): Uint8Array {
    const { bytes, strings } = this.index;
    return bytes.subarray(strings + offset, bytes.indexOf(0, strings + offset));
  }

  private checkRange(offset: number, size: number): void {
    if (!(offset + size <= this.open().size)) throw this.damaged('it is cut short');
  }

  private fill(into: Uint8Array, offset: number): void {
    let count: number;
    try {
      count = this.open().readInto(into, offset);
    } catch (thrown) {
      throw this.unreadable(thrown);
    }
    if (count < into.length) throw this.damaged('it is cut short');
  }

  private open(): FileReader {
    try {
      return (this.reader ??= this.files.openReader(this.path));
    } catch (thrown) {
      throw this.unreadable(thrown);
    }
  }

  private unreadable(thrown: unknown): unknown {
    if (!isSystemError(thrown)) return thrown;
    return new DamagedImage(`The class library ${this.path} cannot be read: ${errorText(thrown.code)}`);
  }
}

function hash(bytes: Uint8Array, seed: number): number {
  for (let i = 0; i < bytes.length; i++) seed = Math.imul(seed, HASH_MULTIPLIER) ^ bytes[i];
  return seed & 0x7fffffff;
}
