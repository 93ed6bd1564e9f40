import { fs } from './builtins';
import { Descriptor } from './descriptor';
import { systemError } from './errors';
import type { Mappings } from './mappings';

/** A file that can seek. Node has no `lseek`, so the position is kept here. */
export class OpenFile extends Descriptor {
  position = 0;
  private knownIdentity: string | undefined;
  declare readonly systemNumber: number;

  constructor(
    systemNumber: number,
    private readonly appends = false,
    private readonly mappings?: Mappings,
  ) {
    super(systemNumber);
  }

  override read(into: Uint8Array): number {
    const count = this.readAt(into, this.position);
    this.position += count;
    return count;
  }

  override write(bytes: Uint8Array): number {
    const count = this.writeAt(bytes, this.position);
    this.position = this.appends ? this.size() : this.position + count;
    return count;
  }

  readAt(into: Uint8Array, position: number): number {
    if (position > Number.MAX_SAFE_INTEGER) return 0;
    this.mappings?.beforeRead(this, position, into.length);
    return fs.readSync(this.systemNumber, into, 0, into.length, position);
  }

  /** Fills `into`, and returns how many bytes that took: fewer only at the end of the file. */
  readFullyAt(into: Uint8Array, position: number): number {
    let total = this.readAt(into, position);
    for (let count = total; count > 0 && total < into.length; total += count) {
      count = this.readAt(into.subarray(total), position + total);
    }
    return total;
  }

  writeAt(bytes: Uint8Array, position: number): number {
    if (position > Number.MAX_SAFE_INTEGER) throw systemError('EFBIG');
    const count = fs.writeSync(this.systemNumber, bytes, 0, bytes.length, position);
    if (!this.appends) this.mappings?.afterWrite(this, position, bytes, count);
    return count;
  }

  /** The same for every descriptor and name of one file. */
  get identity(): string {
    if (this.knownIdentity === undefined) {
      const { dev, ino } = this.status();
      this.knownIdentity = `${dev}:${ino}`;
    }
    return this.knownIdentity;
  }

  override available(): number {
    return Math.max(0, this.size() - this.position);
  }

  size(): number {
    return fs.fstatSync(this.systemNumber).size;
  }

  truncate(size: number): void {
    if (size < 0 || size > Number.MAX_SAFE_INTEGER) throw systemError('EINVAL');
    fs.ftruncateSync(this.systemNumber, size);
  }

  protected override release(): void {
    fs.closeSync(this.systemNumber);
  }
}
