import type { Handle } from '../heap/handles';
import { NULL, type Ref } from '../heap/layout';
import type { VM } from '../runtime/vm';

interface Attachment {
  readonly owner: Handle;
  readonly value: unknown;
}

const FIRST_SWEEP = 256;

/** JavaScript values that belong to Java objects, and are dropped some time after those are collected. */
export class Attachments {
  private readonly byHash = new Map<number, Attachment[]>();
  private sweepAt = FIRST_SWEEP;

  constructor(private readonly vm: VM) {
    vm.classes.unloadListeners.push(() => this.sweep());
  }

  attach(object: Ref, value: unknown): void {
    if (this.byHash.size >= this.sweepAt) this.sweep();
    const { heap } = this.vm;
    const hash = heap.identityHash(object);
    this.byHash.set(hash, [...(this.byHash.get(hash) ?? []), { owner: heap.handles.weak(object), value }]);
  }

  find(object: Ref): Attachment | undefined {
    return this.byHash.get(this.vm.heap.identityHash(object))?.find(({ owner }) => owner.ref === object);
  }

  sweep(): void {
    for (const [hash, attachments] of this.byHash) {
      const alive = attachments.filter(({ owner }) => owner.ref !== NULL);
      for (const { owner } of attachments) if (owner.ref === NULL) owner.release();
      if (alive.length > 0) this.byHash.set(hash, alive);
      else this.byHash.delete(hash);
    }
    this.sweepAt = Math.max(FIRST_SWEEP, 2 * this.byHash.size);
  }
}
