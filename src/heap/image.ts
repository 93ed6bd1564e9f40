/** The parts of the memory that a snapshot must hold. */
import type { Heap } from './heap';
import { type Address, MEMORY_BYTES } from './layout';
import { cardAfter, cardOf, HeapWord, NATIVE_BINS, Space } from './spaces';

export type Range = readonly [start: Address, end: Address];

/** Valid straight after a full collection, when the nursery is empty and every card is clean. All are aligned to 8. */
export function rangesInUse({ memory }: Heap): Range[] {
  const spaces: Range[] = [
    [Space.pinned, memory.int(HeapWord.pinnedTop)],
    [Space.old, memory.int(HeapWord.oldTop)],
  ];
  const covers = spaces.map(([start, end]): Range => [
    Space.covers + 4 * cardOf(start),
    (Space.covers + 4 * cardAfter(end) + 4) & -8,
  ]);
  return [[0, NATIVE_BINS + 4 * 32], ...covers, ...spaces, [memory.int(HeapWord.nativeBottom), MEMORY_BYTES]];
}

/** Call this once those ranges have been copied into a new heap. */
export function adoptRanges({ memory, collector }: Heap): void {
  memory.setInt(HeapWord.untouchedStart, memory.int(HeapWord.oldTop));
  memory.setInt(HeapWord.untouchedEnd, memory.int(HeapWord.nativeBottom));
  collector.resetEden();
}
