import { ARRAY_REST } from './kernels/mark-compact';
import { WORK_LIMIT } from './kernels/parts';
import type { Memory } from './memory';
import { HeapWord, Space } from './spaces';

const BOTTOM = Space.workStack >> 2;

/** The kernels' stack. What does not fit waits in JavaScript arrays, so a graph of any shape takes linear time. */
export class WorkStack {
  private readonly spilled: Int32Array[] = [];
  private readonly words: Int32Array;

  constructor(
    memory: Memory,
    private readonly kernel: () => void,
  ) {
    this.words = memory.i32;
    this.words[HeapWord.workTop >> 2] = Space.workStack;
  }

  push(item: number): void {
    if (this.words[HeapWord.workTop >> 2] >= WORK_LIMIT) this.spill();
    const top = this.words[HeapWord.workTop >> 2];
    this.words[top >> 2] = item;
    this.words[HeapWord.workTop >> 2] = top + 4;
  }

  /** Runs the kernel until no work is left. */
  drain(): void {
    const words = this.words;
    for (;;) {
      const top = words[HeapWord.workTop >> 2];
      if (top >= WORK_LIMIT) {
        this.spill();
      } else if (top > Space.workStack) {
        this.kernel();
      } else {
        const items = this.spilled.pop();
        if (!items) return;
        words.set(items, BOTTOM);
        words[HeapWord.workTop >> 2] = Space.workStack + items.byteLength;
      }
    }
  }

  /** Moves out the lower half of a full stack. */
  private spill(): void {
    const words = this.words;
    let middle = (Space.workStack + WORK_LIMIT) >> 3;
    if ((words[middle] & ARRAY_REST) !== 0) middle++;
    const items = words.slice(BOTTOM, middle);
    this.spilled.push(items);
    words.copyWithin(BOTTOM, middle, words[HeapWord.workTop >> 2] >> 2);
    words[HeapWord.workTop >> 2] -= items.byteLength;
  }
}
