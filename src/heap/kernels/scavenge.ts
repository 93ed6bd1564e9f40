/**
 * The kernels of a minor collection. The work stack holds slots that point into the nursery. Copying
 * goes depth first, which puts an object next to its children.
 */
import { type FunctionBuilder, type I32, i32, i64, type ModuleBuilder } from '../../wasm';
import { CARD_SHIFT, CARD_TABLE, Header, Status } from '../layout';
import { CARD_BYTES, HeapWord, HOLE, Hole, Shape, ShapeWord, Space } from '../spaces';
import * as part from './parts';
import { advance, type Word } from './parts';

/** In a class word: the object has been copied, and the other bits say where to. */
export const FORWARDED = 1;

/** An object's age is the number of minor collections that it survived, kept in `Status.collectorBits`. */
export const AGE_UNIT = Status.collectorBits & -Status.collectorBits;

const { add, and, eq, eqz, ge, gt, le, load, lt, ltU, ne, shl, shrU, sub } = i32;

/** `scavenge()` works off the stack. */
export function defineScavenge(module: ModuleBuilder): void {
  const f = part.kernel(module, 'scavenge', 0);
  const fromStart = f.let(load(HeapWord.fromStart));
  const fromBytes = f.let(load(HeapWord.fromBytes));
  const survivorTop = f.let(load(HeapWord.survivorTop));
  const oldTop = f.let(load(HeapWord.oldTop));
  const mustMove = (ref: I32): I32 => ltU(sub(ref, fromStart), fromBytes);

  const copy = (object: Word, cls: Word): void => {
    const size = part.movableSize(f, object, cls);
    const status = f.let(load(object, Header.status));
    const to = f.let(survivorTop);
    const staysYoung = lt(and(status, Status.collectorBits), load(HeapWord.tenureAge));
    f.if(
      and(staysYoung, le(add(to, size), load(HeapWord.survivorEnd))),
      () => {
        advance(f, survivorTop, size);
        advance(f, status, AGE_UNIT);
      },
      () => {
        f.set(to, oldTop);
        advance(f, oldTop, size);
        part.coverCards(f, to, oldTop);
      },
    );
    part.copyObject(f, to, object, size);
    f.store(to, status, Header.status);
    f.store(object, add(to, FORWARDED));
    f.set(object, to);
  };

  const pushSlots = (top: Word, object: Word, cls: Word): void => {
    const visit = (slot: Word): void => f.if(mustMove(load(slot)), () => part.push(f, top, slot));
    part.forEachField(f, object, cls, visit);
    const shape = f.let(load(cls, ShapeWord.shape));
    f.if(gt(shape, Shape.primitiveArray), () => {
      const range = part.slotRange(f, object, shape);
      part.discover(f, object, shape, range, mustMove);
      part.forEachInRange(f, range, visit);
    });
  };

  part.workLoop(f, (top) => {
    const slot = part.pop(f, top);
    const object = f.let(load(slot));
    f.if(mustMove(object), () => {
      const cls = f.let(load(object));
      f.if(
        and(cls, FORWARDED),
        () => f.set(object, sub(cls, FORWARDED)),
        () => {
          copy(object, cls);
          pushSlots(top, object, cls);
        },
      );
      f.store(slot, object);
    });
    // Nothing reads the cards of young or native slots, so there is no need to test for those.
    f.if(part.isYoung(object), () => f.store8(shrU(slot, CARD_SHIFT), 1, CARD_TABLE));
  });
  f.store(HeapWord.survivorTop, survivorTop);
  f.store(HeapWord.oldTop, oldTop);
  f.return(0);
}

/**
 * `scanCards(start, end)` cleans the dirty cards of a space and pushes their young slots. `start` begins
 * a card. It returns where it stopped, which is before `end` if the stack needs working off.
 */
export function defineScanCards(module: ModuleBuilder): void {
  const f = part.kernel(module, 'scanCards', 2);
  const card = f.parameter(0);
  const end = f.parameter(1);
  const top = f.let(load(HeapWord.workTop));
  const steps = f.let(i32.const(part.STEPS_PER_CALL));
  const index = shrU(card, CARD_SHIFT);
  const eightCards = (group: number): ReturnType<typeof i64.load> => i64.load(index, CARD_TABLE + 8 * group);
  f.while(and(lt(card, end), and(lt(top, part.WORK_LIMIT), gt(steps, 0))), () => {
    advance(f, steps, -1);
    f.if(
      i64.eqz(i64.or(i64.or(eightCards(0), eightCards(1)), i64.or(eightCards(2), eightCards(3)))),
      () => advance(f, card, 32 * CARD_BYTES),
      () => {
        f.while(eqz(i32.load8U(index, CARD_TABLE)), () => advance(f, card, CARD_BYTES));
        f.if(lt(card, end), () => {
          f.store8(index, 0, CARD_TABLE);
          scanCard(f, card, end, top);
          advance(f, card, CARD_BYTES);
        });
      },
    );
  });
  f.store(HeapWord.workTop, top);
  f.return(card);
}

/** An old Reference holds its referent strongly until the next full collection. */
function scanCard(f: FunctionBuilder, card: Word, spaceEnd: Word, top: Word): void {
  const visit = (slot: Word): void => f.if(part.isYoung(load(slot)), () => part.push(f, top, slot));
  const cardEnd = f.let(add(card, CARD_BYTES));
  f.set(cardEnd, i32.select(lt(cardEnd, spaceEnd), cardEnd, spaceEnd));
  const object = f.let(load(shl(shrU(card, CARD_SHIFT), 2), Space.covers));
  f.while(lt(object, cardEnd), () => {
    const cls = f.let(load(object));
    f.if(eq(cls, HOLE), () => advance(f, object, load(object, Hole.size)));
    f.if(ne(cls, HOLE), () => {
      const shape = f.let(load(cls, ShapeWord.shape));
      part.forEachField(f, object, cls, visit);
      f.if(gt(shape, Shape.primitiveArray), () => {
        const range = part.slotRange(f, object, shape);
        f.set(range.start, i32.select(ge(range.start, card), range.start, card));
        f.set(range.end, i32.select(le(range.end, cardEnd), range.end, cardEnd));
        part.forEachInRange(f, range, visit);
      });
      advance(f, object, part.objectSize(f, object, cls, shape));
    });
  });
}
