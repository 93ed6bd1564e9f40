import type { Address, Ref } from './layout';

/** Nothing moves while a provider runs, so it may read the heap. It must not allocate objects. */
export interface RootVisitor {
  /** False in a minor collection, which needs only the slots that point into the nursery. */
  readonly full: boolean;
  /**
   * Reports a word outside the Java heap that holds a reference or null; reporting it twice is harmless.
   * Returns whether it points into the nursery. If no slot of a stack does, minor collections need not
   * see that stack until it changes.
   */
  slot(address: Address): boolean;
  /** Keeps a pinned object alive, such as the class of a running method. Matters only if `full`. */
  pinned(object: Ref): void;
}

export type RootProvider = (visitor: RootVisitor) => void;
