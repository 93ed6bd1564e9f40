import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HeapExhausted } from '../../src/heap/heap';
import { HeapGlobal, NULL, type Ref } from '../../src/heap/layout';
import { isYoung, MB } from '../../src/heap/spaces';
import { COLLECTIONS, createTestHeap } from './test-heap';

const ROOTS = 6;

interface Model {
  cls: Ref;
  hash: number;
  slots: (Model | null)[];
}

/** Applies random changes to the heap and to a JavaScript model of it, and compares the two after each collection. */
function playAgainstModel(steps: [string, number, number, number][], options: object) {
  const { heap, collector, node, objects, bytes } = createTestHeap({ maxBytes: 6 * MB, ...options });
  const stack = heap.native.allocate(4 * ROOTS);
  const handle = heap.handles.strong(NULL);
  collector.addRoots((visitor) => {
    for (let i = 0; i < 2 * ROOTS; i++) visitor.slot(stack + 4 * (i % ROOTS));
  });
  const roots = new Array(ROOTS + 2).fill(null);
  const get = (i: number) =>
    i < ROOTS ? heap.memory.ref(stack + 4 * i) : i === ROOTS ? handle.ref : heap.getRef(node.ref, node.at.root);
  const set = (i: number, ref: Ref, model: Model | null) => {
    roots[i] = model;
    if (i < ROOTS) heap.memory.setInt(stack + 4 * i, ref);
    else if (i === ROOTS) handle.ref = ref;
    else heap.setRef(node.ref, node.at.root, ref);
  };
  const offset = (model: Model, i: number) => (model.cls === node.ref ? [node.at.left, node.at.right][i] : 16 + 4 * i);
  const compare = () => {
    const seen = new Map();
    const queue = roots.map((model, i): [Ref, Model | null] => [get(i), model]);
    for (const [ref, model] of queue) {
      if (!model || seen.has(model)) {
        if (ref !== (seen.get(model) ?? 0)) expect.fail('a reference changed its target');
        continue;
      }
      seen.set(model, ref);
      expect([heap.classOf(ref), heap.identityHash(ref)]).toEqual([model.cls, model.hash]);
      if (model.cls === bytes) expect(heap.bytes(ref).every((byte) => byte === (model.hash & 255))).toBe(true);
      model.slots.forEach((child, i) => queue.push([heap.getRef(ref, offset(model, i)), child]));
    }
  };

  for (const [action, a, b, n] of steps) {
    const create = (ref: Ref, slots: Model['slots']) => {
      const hash = heap.identityHash(ref);
      if (heap.classOf(ref) === bytes) {
        expect(heap.bytes(ref).every((byte) => byte === 0)).toBe(true);
        heap.bytes(ref).fill(hash);
      }
      set(a, ref, { cls: heap.classOf(ref), hash, slots });
    };
    const slot = n % (roots[a]?.slots.length || NaN);
    if (action === 'node') create(heap.newObject(node.ref), [null, null]);
    if (action === 'array') create(heap.newArray(objects, n), new Array(n).fill(null));
    if (action === 'pinned') create(heap.newPinnedArray(objects, n % 90), new Array(n % 90).fill(null));
    if (action === 'bytes') create(heap.newArray(bytes, n % 50 === 0 ? 270_000 : n), []);
    if (action === 'clone' && roots[b]?.slots.length) create(heap.clone(get(b)), [...roots[b].slots]);
    if (action === 'store' && slot >= 0) {
      heap.setRef(get(a), offset(roots[a], slot), get(b));
      roots[a].slots[slot] = roots[b];
    }
    if (action === 'load' && slot >= 0) set(b, heap.getRef(get(a), offset(roots[a], slot)), roots[a].slots[slot]);
    if (action === 'fill') heap.memory.setInt(HeapGlobal.nurseryEnd, heap.memory.int(HeapGlobal.nurseryTop));
    if (action === 'minor' || action === 'full') {
      collector.collect(action);
      compare();
    }
  }
}

describe('a collection', () => {
  const actions = 'node node array array pinned bytes clone store store store store store load minor minor full fill';
  const root = fc.nat(ROOTS + 1);
  const step = fc.tuple(fc.constantFrom(...actions.split(' ')), root, root, fc.nat(1200));

  it.each([0, 1])('preserves any object graph, with stress %i', (stress) => {
    const steps = fc.array(step, { minLength: 300, maxLength: 300 });
    fc.assert(
      fc.property(steps, (all) => playAgainstModel(all, { stress })),
      { seed: 17, numRuns: 8, endOnFailure: true },
    );
  });

  it.each(COLLECTIONS)('(%s) traces a graph that overflows its work stack', (kind) => {
    const { heap, collector, node, objects } = createTestHeap({ verify: false });
    const [width, depth] = [400, 3000];
    // Each array leads to the next through its first element, which leaves all the others on the stack.
    const head = heap.handles.strong(NULL);
    for (let level = 0; level < depth; level++) {
      const shared = heap.newObject(node.ref);
      heap.setInt(shared, node.at.id, level);
      const elements = Array.from({ length: width }, () => (kind === 'minor' ? shared : heap.clone(shared)));
      head.ref = heap.newRefArray(objects, [head.ref, ...elements]);
    }
    collector.collect(kind);
    let intact = 0;
    for (let array = head.ref, level = depth - 1; array !== 0; array = heap.getElement(array, 0), level--) {
      for (let i = 1; i <= width; i++) if (heap.getInt(heap.getElement(array, i), node.at.id) === level) intact++;
    }
    expect(intact).toBe(width * depth);
  });

  it('promotes an object that keeps surviving', () => {
    const { heap, collector, node } = createTestHeap();
    const kept = heap.handles.strong(heap.newObject(node.ref));
    const young = [1, 2, 3, 4].map(() => (collector.collect('minor'), isYoung(kept.ref)));
    expect(young).toEqual([true, true, true, false]);
  });
});

describe('the heap limit', () => {
  it('is reached to within one object, and the memory is usable again afterwards', () => {
    const { heap, collector, bytes } = createTestHeap({ maxBytes: 16 * MB });
    const kept = [];
    while (collector.makeRoom(MB)) kept.push(heap.handles.strong(heap.newArray(bytes, MB - 16)));
    expect(kept.length).toBe(15);
    expect(() => heap.newArray(bytes, MB)).toThrow(HeapExhausted);
    for (const handle of kept) handle.release();
    expect(collector.makeRoom(15 * MB)).toBe(true);
  });

  it('lets TypeScript allocate small objects without a collection, and asks for one', () => {
    const { heap, collector, bytes } = createTestHeap({ maxBytes: 4 * MB });
    expect(collector.wanted).toBe(false);
    for (let i = 0; i < 5000; i++) heap.newArray(bytes, 1000);
    expect(collector.wanted).toBe(true);
    expect([collector.makeRoom(0), collector.wanted]).toEqual([true, false]);
  });

  it('refuses an array whose size does not fit in 32 bits', () => {
    const { heap, collector, objects } = createTestHeap();
    expect(() => heap.newArray(objects, 2 ** 30)).toThrow(HeapExhausted);
    expect(collector.makeRoom(heap.arraySize(objects, 2 ** 30))).toBe(false);
  });
});

describe('the heap checker', () => {
  it('reports a store without the write barrier', () => {
    const { heap, collector, node } = createTestHeap();
    heap.memory.setInt(node.ref + node.at.root, heap.newObject(node.ref));
    expect(() => collector.collect('minor')).toThrow(/its card is clean/);
  });

  it('reports a reference that was held across a collection', () => {
    const { heap, collector, node } = createTestHeap({ stress: 1 });
    const stale = heap.newObject(node.ref);
    collector.collect('minor');
    heap.setRef(heap.newObject(node.ref), node.at.left, stale);
    expect(() => collector.collect('minor')).toThrow(/which is no object/);
  });
});
