import { type Address, HeapGlobal } from './layout';
import type { Memory } from './memory';
import { CARD_BYTES, HeapWord, KB, MB, Space } from './spaces';

/** Allocating this much counts as a chance to collect. */
const CHANCE_BYTES = 8 * KB;
const MAX_STRESSED_EDEN_BYTES = 4 * MB;
/** Eden wanders through this much memory, so that a stale reference points at poison for a long time. */
const EDEN_RANGE_BYTES = 8 * MB;
const MINORS_PER_FULL = 16;
/** Read as an address it is outside the memory, so that following it traps. */
const POISON = 0xde;

/**
 * Collects far more often than needed, to expose references that were held across a `yield`. The
 * interval widens slowly, so that a program that allocates gigabytes still ends.
 */
export class Stress {
  private collections = 0;
  private chances = 0;

  constructor(
    private readonly memory: Memory,
    private readonly firstInterval: number,
  ) {}

  get edenBytes(): number {
    return Math.min(MAX_STRESSED_EDEN_BYTES, CHANCE_BYTES * this.interval);
  }

  /** A safe point is a chance if there is anything new to move. */
  takeChance(): boolean {
    const allocated = this.memory.int(HeapGlobal.nurseryTop) > this.memory.int(HeapWord.edenStart);
    return allocated && ++this.chances >= this.interval;
  }

  takeFullTurn(): boolean {
    return this.collections % MINORS_PER_FULL === 0;
  }

  /** Returns a function for afterwards, which poisons what the collection vacated and picks the next eden. */
  beforeCollection(): () => Address {
    const memory = this.memory;
    const survivorStart = memory.int(HeapWord.survivorStart);
    const survivorTop = memory.int(HeapWord.survivorTop);
    const oldTop = memory.int(HeapWord.oldTop);
    this.collections++;
    this.chances = 0;
    return () => {
      const edenTop = memory.int(HeapGlobal.nurseryTop);
      memory.u8.fill(POISON, memory.int(HeapWord.edenStart), edenTop);
      memory.u8.fill(POISON, survivorStart, survivorTop);
      memory.u8.fill(POISON, memory.int(HeapWord.oldTop), oldTop);
      return edenTop > Space.eden + EDEN_RANGE_BYTES ? Space.eden : (edenTop + CARD_BYTES) & -CARD_BYTES;
    };
  }

  private get interval(): number {
    return this.firstInterval * (1 + (this.collections >> 4));
  }
}
