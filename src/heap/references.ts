import type { Heap } from './heap';
import { NULL, type Ref } from './layout';
import { HeapWord, Shape, ShapeWord } from './spaces';

/** A collection that has found everything strongly reachable. */
export interface Tracer {
  /** The object's present address if it has been reached, else null. */
  survivor(object: Ref): Ref;
  /** Keeps the referents of these references, and all that they reach, alive. */
  resurrect(references: readonly Ref[]): void;
}

/**
 * Decides the fate of the references that tracing discovered, in the order that java.lang.ref specifies:
 * soft and weak ones are cleared before finalization revives objects, and phantom ones after.
 * Returns whether any joined the pending list.
 */
export function processReferences(heap: Heap, tracer: Tracer): boolean {
  const memory = heap.memory;
  const referentOffset = memory.int(HeapWord.referentOffset);
  const discoveredOffset = memory.int(HeapWord.discoveredOffset);
  const pendingBefore = memory.ref(HeapWord.pendingReferences);

  const keepsReferent = (reference: Ref): boolean => {
    const survivor = tracer.survivor(heap.getRef(reference, referentOffset));
    if (survivor !== NULL) heap.setRef(reference, referentOffset, survivor);
    return survivor !== NULL;
  };
  const makePending = (reference: Ref): void => {
    heap.setRef(reference, discoveredOffset, memory.ref(HeapWord.pendingReferences));
    memory.setInt(HeapWord.pendingReferences, reference);
  };
  const clear = (reference: Ref): void => {
    heap.setRef(reference, referentOffset, NULL);
    makePending(reference);
  };

  const finals: Ref[] = [];
  const phantoms: Ref[] = [];
  let next = memory.ref(HeapWord.discoveredReferences);
  memory.setInt(HeapWord.discoveredReferences, NULL);
  while (next !== NULL) {
    const reference = next;
    next = heap.getRef(reference, discoveredOffset);
    memory.setInt(reference + discoveredOffset, NULL);
    if (keepsReferent(reference)) continue;
    const shape: Shape = memory.int(heap.classOf(reference) + ShapeWord.shape);
    if (shape === Shape.finalReference) finals.push(reference);
    else if (shape === Shape.phantomReference) phantoms.push(reference);
    else clear(reference);
  }

  // As in HotSpot, references that only finalization revives count as strong this time.
  memory.setInt(HeapWord.firstWeakShape, Shape.none);
  tracer.resurrect(finals);
  for (const reference of finals) {
    // It keeps its referent, so `next` is what tells later collections that it is no longer active.
    heap.setRef(reference, memory.int(HeapWord.nextOffset), reference);
    makePending(reference);
  }
  for (const reference of phantoms) if (!keepsReferent(reference)) clear(reference);
  return memory.ref(HeapWord.pendingReferences) !== pendingBefore;
}
