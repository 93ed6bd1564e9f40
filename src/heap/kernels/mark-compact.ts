/**
 * The kernels of a full collection. Marking sets a bit for every eight live bytes. An object's new
 * address is then its card's destination plus the bits before it, so one pass both updates and moves.
 */
import { type FunctionBuilder, type I32, i32, type ModuleBuilder } from '../../wasm';
import { ClassWord, DISPLAY_DEPTH } from '../layout';
import { CARD_BYTES, HeapWord, MarkEntry, Shape, ShapeWord, Space } from '../spaces';
import * as part from './parts';
import { advance, type Word } from './parts';

/** On the work stack: this is where to go on in a long array, and the word below is where it ends. */
export const ARRAY_REST = 1;

const ARRAY_STEP_BYTES = 2048;
const BITS = Space.marks + MarkEntry.bits;
const DESTINATION = Space.marks + MarkEntry.destination;

const { add, and, ctz, eq, eqz, ge, gt, load, lt, ne, or, popcnt, shl, shrU, sub } = i32;

function entryOf(address: I32): I32 {
  return part.cardEntry(address, Math.log2(MarkEntry.size));
}

/** Shifts take their count modulo 32, so this needs no mask. */
function bitIndex(address: I32): I32 {
  return shrU(address, 3);
}

/** `mark()` works off the stack, which holds objects that have their first bit set. */
export function defineMark(module: ModuleBuilder): void {
  const f = part.kernel(module, 'mark', 0);
  part.workLoop(f, (top) => {
    const reach = (value: I32): void => {
      const ref = f.let(value);
      f.if(ref, () => {
        const entry = f.let(entryOf(ref));
        const bits = f.let(load(entry, BITS));
        const bit = f.let(shl(1, bitIndex(ref)));
        f.if(eqz(and(bits, bit)), () => {
          f.store(entry, or(bits, bit), BITS);
          part.push(f, top, ref);
        });
      });
    };
    const scanRange = (range: part.SlotRange): void => {
      f.if(gt(sub(range.end, range.start), ARRAY_STEP_BYTES), () => {
        part.push(f, top, range.end);
        f.set(range.end, add(range.start, ARRAY_STEP_BYTES));
        part.push(f, top, add(range.end, ARRAY_REST));
      });
      part.forEachInRange(f, range, (slot) => reach(load(slot)));
    };

    const object = part.pop(f, top);
    f.if(
      and(object, ARRAY_REST),
      () => scanRange({ start: f.let(sub(object, ARRAY_REST)), end: part.pop(f, top) }),
      () => {
        const cls = f.let(load(object));
        const shape = f.let(load(cls, ShapeWord.shape));
        markBytes(f, object, part.objectSize(f, object, cls, shape));
        reach(cls);
        part.forEachField(f, object, cls, (slot) => reach(load(slot)));
        f.if(gt(shape, Shape.primitiveArray), () => {
          f.if(eq(shape, Shape.class), () => reachRelatedClasses(f, object, reach));
          const range = part.slotRange(f, object, shape);
          part.discover(f, object, shape, range, (referent) => ne(referent, 0));
          scanRange(range);
        });
      },
    );
  });
  f.return(0);
}

function reachRelatedClasses(f: FunctionBuilder, cls: Word, reach: (ref: I32) => void): void {
  reach(load(cls, ClassWord.component));
  reach(load(cls, ClassWord.arrayClass));
  part.forEachListed(f, load(cls, ClassWord.secondaries), reach);
  const start = f.let(add(cls, ClassWord.display));
  part.forEachInRange(f, { start, end: f.let(add(start, 4 * DISPLAY_DEPTH)) }, (slot) => reach(load(slot)));
}

function markBytes(f: FunctionBuilder, object: Word, size: Word): void {
  const last = f.let(sub(add(object, size), 8));
  const entry = f.let(entryOf(object));
  const lastEntry = f.let(entryOf(last));
  const bits = f.let(shl(-1, bitIndex(object)));
  f.while(lt(entry, lastEntry), () => {
    f.store(entry, or(load(entry, BITS), bits), BITS);
    f.set(bits, -1);
    advance(f, entry, MarkEntry.size);
  });
  f.store(entry, or(load(entry, BITS), and(bits, shrU(-1, sub(31, bitIndex(last))))), BITS);
}

/** `plan(start, end, destination)` gives each card of a range its destination, and returns the next one. */
export function definePlan(module: ModuleBuilder): void {
  const f = part.kernel(module, 'plan', 3);
  const card = f.parameter(0);
  const destination = f.parameter(2);
  f.while(lt(card, f.parameter(1)), () => {
    const entry = f.let(entryOf(card));
    f.store(entry, destination, DESTINATION);
    advance(f, destination, shl(popcnt(load(entry, BITS)), 3));
    advance(f, card, CARD_BYTES);
  });
  f.return(destination);
}

function moves(ref: I32): I32 {
  return or(ge(ref, load(HeapWord.denseEnd)), part.isYoung(ref));
}

function destinationOf(f: FunctionBuilder, ref: I32): I32 {
  const entry = f.let(entryOf(ref));
  const before = and(load(entry, BITS), sub(shl(1, bitIndex(ref)), 1));
  return add(load(entry, DESTINATION), shl(popcnt(before), 3));
}

/** `forward(ref)` returns the address that a live object, or null, has after compaction. */
export function defineForward(module: ModuleBuilder): void {
  const f = part.kernel(module, 'forward', 1);
  const ref = f.parameter(0);
  f.return(i32.select(moves(ref), destinationOf(f, ref), ref));
}

/**
 * `compact(start, end)` updates the references in the live objects of a range, and moves those objects.
 * It returns where it stopped, which may be before `end`.
 */
export function defineCompact(module: ModuleBuilder): void {
  const f = part.kernel(module, 'compact', 2);
  const object = f.parameter(0);
  const steps = f.let(i32.const(part.STEPS_PER_CALL));
  const update = (slot: Word): void => {
    const ref = f.let(load(slot));
    f.if(moves(ref), () => f.store(slot, destinationOf(f, ref)));
  };
  const updateAndMove = (): void => {
    const cls = f.let(load(object));
    const shape = f.let(load(cls, ShapeWord.shape));
    const size = part.objectSize(f, object, cls, shape);
    part.forEachField(f, object, cls, update);
    f.if(gt(shape, Shape.primitiveArray), () => part.forEachInRange(f, part.slotRange(f, object, shape), update));
    f.if(moves(object), () => {
      const to = f.let(destinationOf(f, object));
      part.copyObject(f, to, object, size);
      part.coverCards(f, to, f.let(add(to, size)));
    });
    advance(f, object, size);
  };

  f.while(and(lt(object, f.parameter(1)), gt(steps, 0)), (stop) => {
    advance(f, steps, -1);
    const bits = f.let(shrU(load(entryOf(object), BITS), bitIndex(object)));
    f.if(
      bits,
      () => {
        advance(f, object, shl(ctz(bits), 3));
        f.branchIf(ge(object, f.parameter(1)), stop);
        updateAndMove();
      },
      () => f.set(object, add(or(object, CARD_BYTES - 1), 1)),
    );
  });
  f.return(object);
}
