import type { Heap } from './heap';
import { type Address, CARD_TABLE, HeapGlobal, type Ref } from './layout';
import { forEachSlot, sizeOf } from './objects';
import type { RootProvider } from './roots';
import { CARD_BYTES, cardAfter, cardOf, HeapWord, HOLE, isPinned, isYoung, Space } from './spaces';

/**
 * Throws unless every space parses, every reference and root points at an object, and the cards and
 * covers tell the truth. It shares no code with the kernels, so that it can catch their mistakes.
 */
export function checkHeap(heap: Heap, providers: readonly RootProvider[], when: 'before' | 'after'): void {
  const checker = new Checker(heap, when);
  checker.checkObjects();
  const checkRoot = (ref: Ref, what: string): void => checker.checkTarget(ref, what);
  for (const handle of heap.handles.strongHandles) checkRoot(handle.ref, 'a handle');
  for (const handle of heap.handles.weakHandles) checkRoot(handle.ref, 'a weak handle');
  checkRoot(heap.memory.ref(HeapWord.pendingReferences), 'the pending list');
  for (const provider of providers) {
    provider({
      full: true,
      slot(address: Address): boolean {
        if (!checker.isValid(heap.memory.ref(address)))
          checkRoot(heap.memory.ref(address), `the root at ${hex(address)}`);
        return true;
      },
      pinned: (object) => checkRoot(object, 'a pinned root'),
    });
  }
}

function hex(address: number): string {
  return `0x${(address >>> 0).toString(16)}`;
}

class Region {
  /** A byte for each eight, which is 1 where an object starts. */
  readonly starts: Uint8Array;

  constructor(
    readonly start: Address,
    readonly end: Address,
  ) {
    this.starts = new Uint8Array((end - start) >> 3);
  }
}

class Checker {
  private readonly words: Int32Array;
  /** From the highest address down. */
  private readonly regions: Region[];

  constructor(
    private readonly heap: Heap,
    private readonly when: string,
  ) {
    const memory = heap.memory;
    this.words = memory.i32;
    this.regions = [
      new Region(Space.old, memory.int(HeapWord.oldTop)),
      new Region(memory.int(HeapWord.survivorStart), memory.int(HeapWord.survivorTop)),
      new Region(memory.int(HeapWord.edenStart), memory.int(HeapGlobal.nurseryTop)),
      new Region(Space.pinned, memory.int(HeapWord.pinnedTop)),
    ].sort((a, b) => b.start - a.start);
  }

  checkObjects(): void {
    const checkSlot = this.checkSlot.bind(this);
    for (const region of this.regions) this.parse(region);
    for (const { start, starts } of this.regions) {
      for (let i = 0; i < starts.length; i++)
        if (starts[i] !== 0) forEachSlot(this.heap.memory, start + 8 * i, checkSlot);
    }
  }

  isValid(ref: number): boolean {
    let index = 0;
    while (index < this.regions.length && ref < this.regions[index].start) index++;
    if (index === this.regions.length) return ref === 0;
    const { start, end, starts } = this.regions[index];
    return ref < end && (ref & 7) === 0 && starts[(ref - start) >> 3] === 1;
  }

  checkTarget(ref: number, holder: string): void {
    if (!this.isValid(ref)) this.fail(`${holder} holds ${hex(ref)}, which is no object`);
  }

  private parse({ start, end, starts }: Region): void {
    const words = this.words;
    for (let object = start; object < end;) {
      const cls = words[object >> 2];
      if (cls !== HOLE || start !== Space.pinned) {
        if (!isPinned(cls) || words[cls >> 2] !== words[HeapWord.classClass >> 2]) {
          this.fail(`the object at ${hex(object)} has ${hex(cls)} for a class`);
        }
        starts[(object - start) >> 3] = 1;
      }
      const size = sizeOf(this.heap.memory, object);
      if (size <= 0 || object + size > end) this.fail(`the object at ${hex(object)} has ${size} bytes`);
      if (cls !== HOLE && !isYoung(object)) {
        for (let card = cardAfter(object); card * CARD_BYTES < object + size; card++) {
          if (words[(Space.covers >> 2) + card] !== object)
            this.fail(`the object at ${hex(object)} does not cover its cards`);
        }
      }
      object += size;
    }
  }

  private checkSlot(object: Address, offset: number): void {
    const ref = this.words[(object + offset) >> 2];
    if (ref === 0) return;
    const missesBarrier =
      isYoung(ref) && !isYoung(object) && this.heap.memory.u8[CARD_TABLE + cardOf(object + offset)] === 0;
    if (!missesBarrier && this.isValid(ref)) return;
    const holder = `offset ${offset} of ${hex(object)} (class ${hex(this.words[object >> 2])})`;
    this.checkTarget(ref, holder);
    this.fail(`${holder} points into the nursery, but its card is clean`);
  }

  private fail(problem: string): never {
    throw new Error(`The heap is corrupt ${this.when} a collection: ${problem}`);
  }
}
