/** Pieces of WebAssembly that the collector's kernels share. */
import { type FunctionBuilder, type I32, i32, i64, type Local, type ModuleBuilder, Type } from '../../wasm';
import { ArrayLayout, CARD_SHIFT, ClassWord } from '../layout';
import { CARD_BYTES, HeapWord, Shape, ShapeWord, Space } from '../spaces';

export type Word = Local<Type.i32>;

/** A kernel returns when its stack passes this, with room left for the object that it was scanning. */
export const WORK_LIMIT = Space.workStack + (2 << 20);

/** A kernel returns after this many steps, because V8 switches to optimised code only at a call. */
export const STEPS_PER_CALL = 20_000;

const { add, and, eq, eqz, ge, load, lt, ltU, shl, shrU, sub } = i32;

/** Declares an exported function of `arity` integers that returns one. */
export function kernel(module: ModuleBuilder, name: string, arity: number): FunctionBuilder {
  const f = module.addFunction(name, { parameters: new Array<Type>(arity).fill(Type.i32), result: Type.i32 });
  module.export(name, f);
  return f;
}

export function advance(f: FunctionBuilder, local: Word, by: I32 | number): void {
  f.set(local, add(local, by));
}

export function push(f: FunctionBuilder, top: Word, value: I32): void {
  f.store(top, value);
  advance(f, top, 4);
}

export function pop(f: FunctionBuilder, top: Word): Word {
  advance(f, top, -4);
  return f.let(load(top));
}

/** Runs `step` until the work stack is empty or too deep, or the call has taken long enough. */
export function workLoop(f: FunctionBuilder, step: (top: Word) => void): void {
  const top = f.let(load(HeapWord.workTop));
  const steps = f.let(i32.const(STEPS_PER_CALL));
  f.while(ltU(sub(top, Space.workStack + 4), WORK_LIMIT - Space.workStack), (end) => {
    advance(f, steps, -1);
    f.branchIf(eqz(steps), end);
    step(top);
  });
  f.store(HeapWord.workTop, top);
}

export function isYoung(ref: I32): I32 {
  return ltU(sub(ref, Space.survivorA), Space.old - Space.survivorA);
}

/** The size of anything but a Class object. Array classes have no instance size. */
export function movableSize(f: FunctionBuilder, object: I32, cls: I32): Word {
  const size = f.let(load(cls, ClassWord.instanceSize));
  f.if(eqz(size), () => {
    const elementBytes = shl(load(object, ArrayLayout.length), load(cls, ClassWord.elementShift));
    f.set(size, and(add(elementBytes, ArrayLayout.elements + 7), -8));
  });
  return size;
}

export function objectSize(f: FunctionBuilder, object: I32, cls: I32, shape: I32): Word {
  const size = movableSize(f, object, cls);
  f.if(eq(shape, Shape.class), () => f.set(size, load(object, ShapeWord.ownSize)));
  return size;
}

/** Visits the items of a zero-terminated list. */
export function forEachListed(f: FunctionBuilder, list: I32, visit: (item: Word) => void): void {
  const cursor = f.let(list);
  const item = f.let(load(cursor));
  f.while(item, () => {
    visit(item);
    advance(f, cursor, 4);
    f.set(item, load(cursor));
  });
}

/** Visits the reference fields of an instance, except a referent. */
export function forEachField(f: FunctionBuilder, object: I32, cls: I32, visit: (slot: Word) => void): void {
  forEachListed(f, load(cls, ShapeWord.referenceOffsets), (offset) => visit(f.let(add(object, offset))));
}

export interface SlotRange {
  readonly start: Word;
  readonly end: Word;
}

/** The references that `forEachField` leaves out: an array's elements, a class's statics, or a referent. */
export function slotRange(f: FunctionBuilder, object: I32, shape: I32): SlotRange {
  const start = f.let(add(object, ArrayLayout.elements));
  const end = f.let(start);
  f.if(eq(shape, Shape.referenceArray), () => advance(f, end, shl(load(object, ArrayLayout.length), 2)));
  f.if(eq(shape, Shape.class), () => {
    f.set(start, add(object, ClassWord.statics));
    f.set(end, add(object, load(object, ShapeWord.staticReferencesEnd)));
  });
  f.if(ge(shape, Shape.softReference), () => {
    f.set(start, add(object, load(HeapWord.referentOffset)));
    f.set(end, add(start, 4));
  });
  return { start, end };
}

/** Goes backwards, so that slots pushed on a stack come off in order. Consumes the range. */
export function forEachInRange(f: FunctionBuilder, { start, end }: SlotRange, visit: (slot: Word) => void): void {
  f.while(lt(start, end), () => {
    advance(f, end, -4);
    visit(end);
  });
}

/** Lists an active weak Reference whose referent is in doubt, and empties its range. */
export function discover(
  f: FunctionBuilder,
  object: I32,
  shape: I32,
  range: SlotRange,
  inDoubt: (ref: I32) => I32,
): void {
  f.if(ge(shape, load(HeapWord.firstWeakShape)), () => {
    const link = f.let(add(object, load(HeapWord.discoveredOffset)));
    const active = eqz(i32.or(load(link), load(add(object, load(HeapWord.nextOffset)))));
    f.if(and(active, inDoubt(load(range.start))), () => {
      f.store(link, load(HeapWord.discoveredReferences));
      f.store(HeapWord.discoveredReferences, object);
      f.set(range.end, range.start);
    });
  });
}

/** Copies upwards from the first byte, so `to` may overlap `from` from below. Objects have at least 8 bytes. */
export function copyObject(f: FunctionBuilder, to: I32, from: I32, size: I32): void {
  f.if(
    ge(size, 256),
    () => f.copy(to, from, size),
    () => {
      const offset = f.let(i32.const(0));
      f.loop((again) => {
        f.store(add(to, offset), i64.load(add(from, offset)));
        advance(f, offset, 8);
        f.branchIf(lt(offset, size), again);
      });
    },
  );
}

/** The offset of an address's card in a table whose entries have `1 << entryShift` bytes. */
export function cardEntry(address: I32, entryShift: number): I32 {
  return shl(shrU(address, CARD_SHIFT), entryShift);
}

/** `coverCards` of objects.ts. */
export function coverCards(f: FunctionBuilder, object: I32, end: I32): void {
  const boundary = f.let(and(add(object, CARD_BYTES - 1), -CARD_BYTES));
  f.while(lt(boundary, end), () => {
    f.store(cardEntry(boundary, 2), object, Space.covers);
    advance(f, boundary, CARD_BYTES);
  });
}
