import type { Address, Ref } from './layout';
import type { Memory } from './memory';
import { coverCards, sizeOf } from './objects';
import { HeapExhausted, HeapWord, HOLE, Hole, Space } from './spaces';

/** Holes smaller than this wait off the free list until a neighbour dies. */
const MIN_LISTED_BYTES = 32;

/**
 * Objects that never move: classes and their constants. The space can be parsed from start to top,
 * because what the sweep frees becomes a hole with a size.
 */
export class PinnedSpace {
  constructor(private readonly memory: Memory) {
    memory.setInt(HeapWord.pinnedTop, Space.pinned);
  }

  /** Returns zeroed memory. */
  allocate(size: number): Ref {
    const memory = this.memory;
    const object = this.takeFromHole(size) || this.takeFromTop(size);
    coverCards(memory, object, size);
    memory.setInt(HeapWord.pinnedBytes, memory.int(HeapWord.pinnedBytes) + size);
    return object as Ref;
  }

  hasRoom(size: number): boolean {
    for (let hole = this.memory.int(HeapWord.pinnedFreeList); hole !== 0; hole = this.memory.int(hole + Hole.next)) {
      if (this.memory.int(hole + Hole.size) >= size) return true;
    }
    return this.memory.int(HeapWord.pinnedTop) + size <= Space.survivorA;
  }

  objects(): Ref[] {
    const memory = this.memory;
    const objects: Ref[] = [];
    const top = memory.int(HeapWord.pinnedTop);
    for (let object: number = Space.pinned; object < top; object += sizeOf(memory, object)) {
      if (memory.int(object) !== HOLE) objects.push(object as Ref);
    }
    return objects;
  }

  /** Frees everything but `live`, which is in address order. */
  sweep(live: readonly Ref[]): void {
    const memory = this.memory;
    let link: Address = HeapWord.pinnedFreeList;
    let end: Address = Space.pinned;
    let liveBytes = 0;
    for (const object of live) {
      if (object > end) {
        coverCards(memory, end, object - end);
        link = this.makeHole(end, object - end, link);
      }
      end = object + sizeOf(memory, object);
      liveBytes += end - object;
    }
    memory.setInt(link, 0);
    memory.fill(end, memory.int(HeapWord.pinnedTop) - end, 0);
    memory.setInt(HeapWord.pinnedTop, end);
    memory.setInt(HeapWord.pinnedBytes, liveBytes);
  }

  /** Appends the hole to the list that ends at `link`, and returns the new end. */
  private makeHole(hole: Address, size: number, link: Address): Address {
    this.memory.setInt(hole, HOLE);
    this.memory.setInt(hole + Hole.size, size);
    if (size < MIN_LISTED_BYTES) return link;
    this.memory.setInt(link, hole);
    return hole + Hole.next;
  }

  /** Holes that are too small are dropped until the next sweep, which keeps allocation constant in time. */
  private takeFromHole(size: number): Address {
    const memory = this.memory;
    let hole = memory.int(HeapWord.pinnedFreeList);
    while (hole !== 0 && memory.int(hole + Hole.size) < size) hole = memory.int(hole + Hole.next);
    memory.setInt(HeapWord.pinnedFreeList, hole);
    if (hole === 0) return 0;
    const rest = memory.int(hole + Hole.size) - size;
    const next = memory.int(hole + Hole.next);
    memory.setInt(rest > 0 ? this.makeHole(hole + size, rest, HeapWord.pinnedFreeList) : HeapWord.pinnedFreeList, next);
    memory.fill(hole, size, 0);
    return hole;
  }

  private takeFromTop(size: number): Address {
    const top = this.memory.int(HeapWord.pinnedTop);
    if (top + size > Space.survivorA) throw new HeapExhausted(size, 'pinned');
    this.memory.setInt(HeapWord.pinnedTop, top + size);
    return top;
  }
}
