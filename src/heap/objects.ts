/** Facts about objects and spaces that the allocators, the collector and the checker share. */
import { type Address, ArrayLayout, ClassWord, HeapGlobal } from './layout';
import type { Memory } from './memory';
import { cardAfter, HeapWord, HOLE, Hole, Shape, ShapeWord, Space } from './spaces';

/** The size of an object, or of a hole in the pinned space. */
export function sizeOf(memory: Memory, object: Address): number {
  const words = memory.i32;
  const cls = words[object >> 2];
  if (cls === HOLE) return words[(object + Hole.size) >> 2];
  // The first Class objects have no class until java.lang.Class is loaded.
  const shape: Shape = cls === 0 ? Shape.class : words[(cls + ShapeWord.shape) >> 2];
  if (shape === Shape.class) return words[(object + ShapeWord.ownSize) >> 2];
  if (shape !== Shape.primitiveArray && shape !== Shape.referenceArray) {
    return words[(cls + ClassWord.instanceSize) >> 2];
  }
  const elementBytes = words[(object + ArrayLayout.length) >> 2] << words[(cls + ClassWord.elementShift) >> 2];
  return (ArrayLayout.elements + elementBytes + 7) & -8;
}

/** Visits the offset of each reference in an object, a weak one included. */
export function forEachSlot(memory: Memory, object: Address, visit: (object: Address, offset: number) => void): void {
  const words = memory.i32;
  const cls = words[object >> 2];
  for (let i = words[(cls + ShapeWord.referenceOffsets) >> 2] >> 2; words[i] !== 0; i++) visit(object, words[i]);
  const shape: Shape = words[(cls + ShapeWord.shape) >> 2];
  if (shape === Shape.referenceArray) {
    const length = words[(object + ArrayLayout.length) >> 2];
    for (let i = 0; i < length; i++) visit(object, ArrayLayout.elements + 4 * i);
  } else if (shape === Shape.class) {
    const end = words[(object + ShapeWord.staticReferencesEnd) >> 2];
    for (let offset: number = ClassWord.statics; offset < end; offset += 4) visit(object, offset);
  } else if (shape >= Shape.softReference) {
    visit(object, words[HeapWord.referentOffset >> 2]);
  }
}

/** Records where to start parsing each card that begins inside the object. */
export function coverCards(memory: Memory, object: Address, size: number): void {
  const first = (Space.covers >> 2) + cardAfter(object);
  const end = (Space.covers >> 2) + cardAfter(object + size);
  if (first < end) memory.i32.fill(object, first, end);
}

/** Zeroes a range that the old or native space has grown into, without touching pages that are still fresh. */
export function zeroFreshRange(memory: Memory, start: Address, end: Address): void {
  const untouchedStart = memory.int(HeapWord.untouchedStart);
  const untouchedEnd = memory.int(HeapWord.untouchedEnd);
  if (start < untouchedStart) memory.fill(start, Math.min(end, untouchedStart) - start, 0);
  const touched = Math.max(start, untouchedEnd);
  if (end > touched) memory.fill(touched, end - touched, 0);
}

export function setOldTop(memory: Memory, top: Address): void {
  memory.setInt(HeapWord.oldTop, top);
  if (top > memory.int(HeapWord.untouchedStart)) memory.setInt(HeapWord.untouchedStart, top);
}

/** The room between the old and native spaces, less what the nursery may promote. */
export function sharedRoom(memory: Memory): number {
  const eden = memory.int(HeapGlobal.nurseryEnd) - memory.int(HeapWord.edenStart);
  const survivors = memory.int(HeapWord.survivorTop) - memory.int(HeapWord.survivorStart);
  return memory.int(HeapWord.nativeBottom) - memory.int(HeapWord.oldTop) - eden - survivors;
}

/** Bytes in objects, dead or alive. */
export function usedBytes(memory: Memory): number {
  const eden = memory.int(HeapGlobal.nurseryTop) - memory.int(HeapWord.edenStart);
  const survivors = memory.int(HeapWord.survivorTop) - memory.int(HeapWord.survivorStart);
  return eden + survivors + memory.int(HeapWord.oldTop) - Space.old + memory.int(HeapWord.pinnedBytes);
}
