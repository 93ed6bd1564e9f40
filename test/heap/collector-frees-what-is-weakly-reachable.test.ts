import { describe, expect, it } from 'vitest';
import type { Handle } from '../../src/heap/handles';
import { NULL, type Ref } from '../../src/heap/layout';
import { HeapWord, MB } from '../../src/heap/spaces';
import { COLLECTIONS, createTestHeap } from './test-heap';

function createReferenceHeap(options = {}) {
  const test = createTestHeap(options);
  const { heap, collector, reference } = test;
  const refer = (kind: string, referent: Ref) => {
    const object = heap.newObject(test.define(`java/lang/ref/${kind}Reference`, reference).ref);
    heap.setRef(object, reference.at.referent, referent);
    return heap.handles.strong(object);
  };
  const referent = (handle: Handle) => heap.getRef(handle.ref, reference.at.referent);
  const takePending = () => {
    const pending = [];
    for (let next = collector.takePendingReferences(); next !== 0; next = heap.getRef(next, reference.at.discovered)) {
      pending.push(next);
    }
    return new Set(pending);
  };
  return { ...test, refer, referent, takePending };
}

describe.each(COLLECTIONS)('a %s collection', (kind) => {
  it('clears only the weak references whose referents are unreachable', () => {
    const { heap, collector, node, refer, referent, takePending } = createReferenceHeap();
    const kept = heap.handles.strong(heap.newObject(node.ref));
    const [alive, dead] = [refer('Weak', kept.ref), refer('Weak', heap.newObject(node.ref))];
    let notices = 0;
    collector.onReferencesPending(() => notices++);
    collector.collect(kind);
    collector.collect(kind);
    expect([referent(alive), referent(dead), notices]).toEqual([kept.ref, 0, 1]);
    expect(takePending()).toEqual(new Set([dead.ref]));
  });

  it('clears weak references before finalization, and phantom ones after it', () => {
    const { heap, collector, node, reference, refer, referent, takePending } = createReferenceHeap();
    const object = heap.newObject(node.ref);
    const [weak, final, phantom] = ['Weak', 'Final', 'Phantom'].map((strength) => refer(strength, object));
    collector.collect(kind);
    expect(takePending()).toEqual(new Set([weak.ref, final.ref]));
    expect([referent(weak), heap.classOf(referent(final)), referent(phantom)]).toEqual([0, node.ref, referent(final)]);

    collector.collect(kind);
    expect(takePending().size).toBe(0);
    heap.setRef(final.ref, reference.at.referent, NULL);
    collector.collect(kind);
    expect(takePending()).toEqual(new Set([phantom.ref]));
  });
});

it('keeps soft references until memory runs out', () => {
  const { heap, collector, bytes, refer, referent } = createReferenceHeap({ maxBytes: 8 * MB });
  const soft = refer('Soft', heap.newArray(bytes, 5 * MB));
  collector.collect('full');
  expect(heap.length(referent(soft))).toBe(5 * MB);
  expect([collector.makeRoom(5 * MB), referent(soft)]).toEqual([true, 0]);
});

it('drops interned strings and weak handles that nothing else reaches', () => {
  const { heap, collector, strings } = createTestHeap();
  const texts = Array.from({ length: 6000 }, (_, i) => (i % 2 ? `é${i}` : `\ud800${i}`));
  const weak = texts.map((text) => heap.handles.weak(strings.intern(text)));
  const kept = weak.slice(0, 100).map((handle) => heap.handles.strong(handle.ref));
  for (const kind of ['minor', ...COLLECTIONS] as const) {
    collector.collect(kind);
    expect(kept.map((handle) => strings.read(handle.ref))).toEqual(texts.slice(0, 100));
    expect(texts.slice(0, 100).map((text) => strings.internObject(strings.create(text)))).toEqual(
      kept.map((handle) => handle.ref),
    );
  }
  expect(weak.filter((handle) => handle.ref !== 0).length).toBe(100);
  expect(heap.memory.int(HeapWord.internCount)).toBe(100);
});

describe('a class', () => {
  it('lives while an instance of a subclass or an array of it does', () => {
    const { heap, collector, define, object, arrayOf } = createTestHeap();
    const base = define('Base', object, {}, { permanent: false });
    const derived = define('Derived', base, {}, { permanent: false });
    const unloaded: Ref[] = [];
    collector.onUnload((classes) => unloaded.push(...classes));
    const instance = heap.handles.strong(heap.newObject(derived.ref));
    const array = heap.handles.strong(heap.newArray(arrayOf(base.ref), 1));
    const arrayClass = heap.classOf(array.ref);
    collector.collect('full');
    expect(unloaded).toEqual([]);
    instance.release();
    collector.collect('full');
    expect(unloaded).toEqual([derived.ref]);
    array.release();
    collector.collect('full');
    expect(unloaded).toEqual([derived.ref, base.ref, arrayClass]);
  });

  it('can be defined over and over in constant memory', () => {
    const { heap, collector, define, object } = createTestHeap({ verify: false });
    const extents = [0, 1, 2].map(() => {
      let extent = 0;
      for (let i = 0; i < 10_000; i++) {
        define('Plugin', object, { next: 'LO;' }, { permanent: false });
        extent = Math.max(extent, heap.native.extent + heap.memory.int(HeapWord.pinnedTop));
        if (collector.wanted) collector.makeRoom(0);
      }
      return extent;
    });
    expect(collector.fullCounts.count).toBeGreaterThan(3);
    expect(extents[2]).toBe(extents[0]);
  });
});
