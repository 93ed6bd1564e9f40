import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { layOutFields, sizeShift } from '../../src/heap/field-layout';
import { Heap, HeapExhausted } from '../../src/heap/heap';
import { createTestHeap } from './test-heap';

it('lays out fields aligned, apart, and with less than a long of padding', () => {
  const field = fc.record({
    name: fc.constant('f'),
    descriptor: fc.constantFrom(...'BZCSIFJD', '[I', 'LO;'),
    isStatic: fc.boolean(),
  });
  const property = fc.property(fc.array(field, { maxLength: 30 }), fc.integer({ min: 8, max: 23 }), (fields, start) => {
    const layout = layOutFields(fields, start, 1000);
    const taken = new Set<number>();
    fields.forEach(({ descriptor, isStatic }, i) => {
      const [offset, size] = [layout.offsets[i], 1 << sizeShift(descriptor)];
      expect(offset % size).toBe(0);
      expect(offset).toBeGreaterThanOrEqual(isStatic ? 1000 : start);
      expect(offset + size).toBeLessThanOrEqual(isStatic ? layout.staticsEnd : layout.instanceEnd);
      const isListed = isStatic ? offset < layout.staticReferencesEnd : layout.references.includes(offset);
      expect(isListed).toBe(descriptor.length > 1);
      for (let byte = offset; byte < offset + size; byte++) expect(taken.size).toBe(taken.add(byte).size - 1);
    });
    expect(layout.instanceEnd - start - [...taken].filter((byte) => byte < 1000).length).toBeLessThan(8);
  });
  fc.assert(property, { seed: 17 });
});

it('knows the subtypes among deep classes, interfaces and their arrays', () => {
  const { heap, define, defineInterface, object, arrayOf, arrayRoots, bytes } = createTestHeap();
  const top = defineInterface('Top');
  const lower = defineInterface('Lower', top);
  const chain = [object];
  for (let i = 1; i < 11; i++)
    chain.push(define(`C${i}`, chain[i - 1], {}, { interfaces: i === 5 ? [lower.ref] : [] }));
  const supers = new Map(chain.map((cls, i) => [cls, [...chain.slice(0, i + 1), ...(i >= 5 ? [top, lower] : [])]]));
  supers.set(top, [object, top]).set(lower, [object, top, lower]);
  for (const root of arrayRoots) supers.set(root, [object, root]);
  const types = [...supers.keys()].flatMap((element) =>
    [element.ref, arrayOf(element.ref), arrayOf(arrayOf(element.ref))].map((ref, rank) => ({ element, rank, ref })),
  );
  for (const sub of types) {
    const expected = types.filter(({ element, rank }) =>
      rank === sub.rank ? supers.get(sub.element)?.includes(element) : rank < sub.rank && arrayRoots.includes(element),
    );
    expect(types.filter((type) => heap.isSubtype(sub.ref, type.ref))).toEqual(expected);
  }
  expect(heap.classes.supertypes(bytes).sort()).toEqual([bytes, ...arrayRoots.map((root) => root.ref)].sort());
});

describe('the native space', () => {
  it('hands out zeroed blocks that do not overlap, and shrinks back when all are freed', () => {
    const { native, memory } = new Heap();
    const empty = native.extent;
    const step = fc.tuple(
      fc.constantFrom('allocate', 'allocate', 'free', 'resize'),
      fc.nat(),
      fc.oneof(fc.nat(200), fc.nat(9000)),
    );
    const property = fc.property(fc.array(step, { minLength: 200, maxLength: 200 }), (steps) => {
      const blocks: { address: number; size: number; byte: number }[] = [];
      const holds = (address: number, size: number, byte: number) =>
        expect(memory.bytes(address, size).every((found) => found === byte)).toBe(true);
      steps.forEach(([action, pick, size], i) => {
        const [old = { address: 0, size: 0, byte: 0 }] =
          action === 'allocate' ? [] : blocks.splice(pick % blocks.length, 1);
        holds(old.address, old.size, old.byte);
        if (action === 'free') return native.free(old.address);
        const address = native.reallocate(old.address, size);
        expect(address % 16).toBe(0);
        holds(address, Math.min(size, old.size), old.byte);
        if (size > old.size) holds(address + old.size, size - old.size, 0);
        memory.fill(address, size, i + 1);
        blocks.push({ address, size, byte: i + 1 });
      });
      for (const block of blocks) native.free(block.address);
      expect(native.extent).toBe(empty);
    });
    fc.assert(property, { seed: 17, numRuns: 30 });
  });

  it('refuses what cannot fit, and a second free', () => {
    const { native } = new Heap();
    expect([2 ** 31 - 100, 2 ** 40, -1].map((size) => native.tryAllocate(size))).toEqual([0, 0, 0]);
    expect(() => native.allocate(2 ** 31 - 100)).toThrow(HeapExhausted);
    const [block] = [native.allocate(10), native.allocate(10)];
    native.free(block);
    expect(() => native.free(block)).toThrow(/not an allocated native block/);
  });
});
