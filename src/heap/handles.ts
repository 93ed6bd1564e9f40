import { NULL, type Ref } from './layout';

/** A reference that the collector keeps up to date. A weak one becomes `NULL` when its object dies. */
export class Handle {
  private index: number;

  constructor(
    public ref: Ref,
    private readonly table: Handle[],
  ) {
    this.index = table.push(this) - 1;
  }

  /** Releasing twice is harmless. */
  release(): void {
    if (this.index < 0) return;
    const last = this.table.pop() as Handle;
    if (last !== this) {
      this.table[this.index] = last;
      last.index = this.index;
    }
    this.index = -1;
    this.ref = NULL;
  }
}

/** The handles of one VM. They are not part of a snapshot. */
export class Handles {
  readonly strongHandles: Handle[] = [];
  readonly weakHandles: Handle[] = [];

  strong(ref: Ref): Handle {
    return new Handle(ref, this.strongHandles);
  }

  /** Cleared by the first full collection that finds the object neither reachable nor finalizable. */
  weak(ref: Ref): Handle {
    return new Handle(ref, this.weakHandles);
  }
}
