import { type Address, MEMORY_BYTES } from './layout';
import type { Memory } from './memory';
import { sharedRoom, zeroFreshRange } from './objects';
import { HeapExhausted, HeapWord, NATIVE_BINS, type Range, RESERVE_BYTES } from './spaces';

/** Word indices from a block's start. `next` and `previous` exist in free blocks only. */
const enum Block {
  /** Bytes, header included. A multiple of 16, plus `FREE`. */
  size,
  /** Bytes in the block just below, or 0 for the lowest. */
  sizeBelow,
  next,
  previous,
}

const FREE = 1;
const HEADER_BYTES = 8;
const GRANULE = 16;
/** An empty block that is never free, so that every real block has one above it. */
const SENTINEL = MEMORY_BYTES - GRANULE - HEADER_BYTES;
/** How many blocks of a request's own bin to try before splitting a larger one. */
const MAX_PROBES = 8;
const MIN_SKIPPED_BYTES = 16384;

/** Bins 0 to 7 hold one size each, and the others a power of two's worth. */
function binOf(size: number): number {
  return size <= 128 ? (size >> 4) - 1 : 32 - Math.clz32(size - 1);
}

/**
 * malloc and free, for metadata, code, stacks and `Unsafe`. The space grows down from the top of the
 * memory. Blocks are zeroed, aligned to 16 bytes, and merge with free neighbours.
 */
export class NativeSpace {
  /** How far use has risen above its lowest point since the collector last reset this. */
  growth = 0;
  private readonly words: Int32Array;

  constructor(private readonly memory: Memory) {
    this.words = memory.i32;
    memory.setInt(HeapWord.nativeBottom, SENTINEL);
    memory.setInt(HeapWord.untouchedEnd, SENTINEL);
  }

  /** Bytes from the lowest block to the top of the memory. */
  get extent(): number {
    return MEMORY_BYTES - this.memory.int(HeapWord.nativeBottom);
  }

  /** Bytes in the blocks that are not free. It walks them all. */
  get usedBytes(): number {
    let used = 0;
    for (
      let block = this.memory.int(HeapWord.nativeBottom);
      block < SENTINEL;
      block += this.words[block >> 2] & ~FREE
    ) {
      if ((this.words[block >> 2] & FREE) === 0) used += this.words[block >> 2];
    }
    return used;
  }

  /** Throws `HeapExhausted` when there is no room. */
  allocate(bytes: number): Address {
    const address = this.allocateLeaving(bytes, RESERVE_BYTES);
    if (address === 0) throw new HeapExhausted(bytes, 'native');
    return address;
  }

  /** For the program's own requests: returns 0 while there is still room for the VM's. */
  tryAllocate(bytes: number): Address {
    return this.allocateLeaving(bytes, 3 * RESERVE_BYTES);
  }

  /** Like C's realloc, except that added bytes are zero and failure throws. */
  reallocate(address: Address, bytes: number): Address {
    return this.moveTo(this.allocate(bytes), address, bytes);
  }

  /** Returns 0, and keeps the block, when there is no room. */
  tryReallocate(address: Address, bytes: number): Address {
    const block = this.tryAllocate(bytes);
    return block === 0 ? 0 : this.moveTo(block, address, bytes);
  }

  /** The usable bytes of a block, which may be a few more than were asked for. */
  sizeOf(address: Address): number {
    return this.words[(address - HEADER_BYTES) >> 2] - HEADER_BYTES;
  }

  /** The whole space, less the insides of large free blocks. */
  occupiedRanges(): Range[] {
    const ranges: Range[] = [];
    let start = this.memory.int(HeapWord.nativeBottom);
    for (let block = start, size; block < SENTINEL; block += size) {
      size = this.words[block >> 2] & ~FREE;
      if (size === this.words[block >> 2] || size < MIN_SKIPPED_BYTES) continue;
      ranges.push([start, block + GRANULE]);
      start = block + size;
    }
    return [...ranges, [start, MEMORY_BYTES]];
  }

  /** Freeing 0 does nothing. */
  free(address: Address): void {
    if (address === 0) return;
    const words = this.words;
    let block = address - HEADER_BYTES;
    let size = words[block >> 2];
    const bottom = words[HeapWord.nativeBottom >> 2];
    if (block < bottom || size <= 0 || (size & FREE) !== 0 || words[((block + size) >> 2) + Block.sizeBelow] !== size) {
      throw new Error(`0x${address.toString(16)} is not an allocated native block`);
    }
    this.growth = Math.max(0, this.growth - size);
    words[block >> 2] = size | FREE;
    if ((words[(block + size) >> 2] & FREE) !== 0) size += this.unlink(block + size);
    const below = block - words[(block >> 2) + Block.sizeBelow];
    if (below !== block && (words[below >> 2] & FREE) !== 0) {
      size += this.unlink(below);
      block = below;
    }
    if (block === bottom) {
      words[HeapWord.nativeBottom >> 2] = block + size;
      words[((block + size) >> 2) + Block.sizeBelow] = 0;
    } else {
      this.link(block, size);
    }
  }

  private moveTo(block: Address, address: Address, bytes: number): Address {
    if (address !== 0) this.memory.copy(block, address, Math.min(bytes, this.sizeOf(address)));
    this.free(address);
    return block;
  }

  private allocateLeaving(bytes: number, margin: number): Address {
    if (!(bytes >= 0 && bytes < SENTINEL - GRANULE)) return 0;
    const size = (bytes + HEADER_BYTES + GRANULE - 1) & -GRANULE;
    const free = this.words[HeapWord.nativeBinMask >> 2] === 0 ? 0 : this.findFree(size);
    if (free === 0 && size + margin > sharedRoom(this.memory)) return 0;
    this.growth += size;
    return free === 0 ? this.grow(size) : this.reuse(free, size);
  }

  private findFree(size: number): Address {
    const words = this.words;
    const bin = binOf(size);
    let block = words[(NATIVE_BINS >> 2) + bin];
    for (let probes = 0; block !== 0 && probes < MAX_PROBES; probes++) {
      if (words[block >> 2] >= size) return block;
      block = words[(block >> 2) + Block.next];
    }
    const larger = words[HeapWord.nativeBinMask >> 2] & (-2 << bin);
    return larger === 0 ? 0 : words[(NATIVE_BINS >> 2) + 31 - Math.clz32(larger & -larger)];
  }

  /** Takes the top of a free block, so that the bottom of the space tends to stay free. */
  private reuse(free: Address, size: number): Address {
    const rest = this.unlink(free) - size;
    if (rest > 0) this.link(free, rest);
    const block = free + rest;
    this.setSize(block, size);
    this.memory.fill(block + HEADER_BYTES, size - HEADER_BYTES, 0);
    return block + HEADER_BYTES;
  }

  private grow(size: number): Address {
    const words = this.words;
    const block = words[HeapWord.nativeBottom >> 2] - size;
    zeroFreshRange(this.memory, block, block + size);
    if (block < words[HeapWord.untouchedEnd >> 2]) words[HeapWord.untouchedEnd >> 2] = block;
    words[HeapWord.nativeBottom >> 2] = block;
    this.setSize(block, size);
    return block + HEADER_BYTES;
  }

  private setSize(block: Address, size: number): void {
    this.words[block >> 2] = size;
    this.words[((block + size) >> 2) + Block.sizeBelow] = size;
  }

  private link(block: Address, size: number): void {
    const words = this.words;
    const bin = binOf(size);
    const next = words[(NATIVE_BINS >> 2) + bin];
    this.setSize(block, size);
    words[block >> 2] |= FREE;
    words[(block >> 2) + Block.next] = next;
    words[(block >> 2) + Block.previous] = 0;
    if (next !== 0) words[(next >> 2) + Block.previous] = block;
    words[(NATIVE_BINS >> 2) + bin] = block;
    words[HeapWord.nativeBinMask >> 2] |= 1 << bin;
  }

  /** Returns the block's size. */
  private unlink(block: Address): number {
    const words = this.words;
    const size = words[block >> 2] & ~FREE;
    const next = words[(block >> 2) + Block.next];
    const previous = words[(block >> 2) + Block.previous];
    if (next !== 0) words[(next >> 2) + Block.previous] = previous;
    if (previous !== 0) {
      words[(previous >> 2) + Block.next] = next;
    } else {
      const bin = binOf(size);
      words[(NATIVE_BINS >> 2) + bin] = next;
      if (next === 0) words[HeapWord.nativeBinMask >> 2] &= ~(1 << bin);
    }
    return size;
  }
}
