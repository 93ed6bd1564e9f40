import { type ClassRef, HeapGlobal, LARGE_OBJECT_BYTES } from './layout';
import type { Memory } from './memory';
import { sharedRoom, usedBytes } from './objects';
import type { RootProvider } from './roots';
import { HeapWord, MAX_EDEN_BYTES, MAX_HEAP_BYTES, RESERVE_BYTES, Space } from './spaces';

export interface CollectorOptions {
  /** `-Xmx`. The default, and the most, is `MAX_HEAP_BYTES`. */
  readonly maxBytes?: number;
}

export class Collector {
  readonly maxBytes: number;
  /** The runtime should call `makeRoom(0)` at its next safe point. */
  wanted = false;
  readonly rootProviders: RootProvider[] = [];
  readonly unloadListeners: ((classes: readonly ClassRef[]) => void)[] = [];
  private readonly memory: Memory;

  constructor(spaces: { memory: Memory }, options: CollectorOptions) {
    const memory = (this.memory = spaces.memory);
    this.maxBytes = Math.min(options.maxBytes ?? MAX_HEAP_BYTES, MAX_HEAP_BYTES);
    memory.setInt(HeapWord.edenStart, Space.eden);
    memory.setInt(HeapGlobal.nurseryTop, Space.eden);
    memory.setInt(HeapGlobal.nurseryEnd, Space.eden + Math.min(MAX_EDEN_BYTES, this.maxBytes));
  }

  addRoots(provider: RootProvider): void {
    this.rootProviders.push(provider);
  }

  onUnload(listener: (classes: readonly ClassRef[]) => void): void {
    this.unloadListeners.push(listener);
  }

  room(): number {
    return Math.min(this.maxBytes - usedBytes(this.memory), sharedRoom(this.memory) - RESERVE_BYTES);
  }

  noteOldAllocation(size: number): void {
    if (size <= LARGE_OBJECT_BYTES) this.wanted = true;
  }
}
