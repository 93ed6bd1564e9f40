/** Routines that are too long to expand in every instruction. The loop's module defines them, and compiled code imports them. */
import { ArrayLayout, CARD_SHIFT, CARD_TABLE, ClassTrait, ClassWord, Header } from '../heap/layout';
import { i32, i64, Type, type FunctionBuilder, type I32, type I64, type Local, type Signature } from '../wasm';
import { Global } from './layout';
import { isSubtype, lengthOf } from './instructions/memory-access';

export interface Helper extends Signature {
  readonly name: string;
  /** Writes the body. Without it, the helper is one of `RuntimeCalls`. */
  readonly build?: (fn: FunctionBuilder, ...parameters: Local<Type.i32>[]) => void;
}

function helper(name: string, arity: number, build: Helper['build']): Helper {
  return { name, parameters: new Array<Type>(arity).fill(Type.i32), result: Type.i32, build };
}

export const remainder: Helper = {
  name: 'remainder',
  parameters: [Type.f64, Type.f64],
  result: Type.f64,
};

export const mathFunction: Helper = {
  name: 'mathFunction',
  parameters: [Type.i32, Type.f64, Type.f64],
  result: Type.f64,
};

/** Counts `index` from its present value up to `end`. */
function forEach(fn: FunctionBuilder, index: Local<Type.i32>, end: I32, step: number, body: () => void): void {
  fn.while(i32.lt(index, end), () => {
    body();
    fn.set(index, i32.add(index, step));
  });
}

/** So that a compiled loop of long operations still ends its slice in time. */
function useFuel(fn: FunctionBuilder, bytes: I32): void {
  fn.store(Global.fuel, i32.sub(i32.load(Global.fuel), i32.shrU(bytes, 2)));
}

/** Short copies load everything and then store it, which is safe if the ranges overlap and beats `memory.copy`. */
function emitCopy(fn: FunctionBuilder, to: I32, from: I32, bytes: I32): void {
  fn.block((done) => {
    const copyEnds = (width: number, words: number): void => {
      const offsets: I32[] = [];
      for (let word = 0; word < words; word++)
        offsets.push(i32.const(word * width), i32.sub(bytes, (word + 1) * width));
      const values = offsets.map((offset) => fn.let((width === 8 ? i64 : i32).load(i32.add(from, offset))));
      offsets.forEach((offset, index) => fn.store(i32.add(to, offset), values[index]));
      fn.branch(done);
    };
    fn.if(i32.leU(bytes, 16), () => {
      fn.if(i32.geU(bytes, 8), () => copyEnds(8, 1));
      fn.if(i32.geU(bytes, 4), () => copyEnds(4, 1));
      fn.branchIf(i32.eqz(bytes), done);
      const offsets = [i32.const(0), i32.shrU(bytes, 1), i32.sub(bytes, 1)];
      const values = offsets.map((offset) => fn.let(i32.load8U(i32.add(from, offset))));
      offsets.forEach((offset, index) => fn.store8(i32.add(to, offset), values[index]));
      fn.branch(done);
    });
    fn.if(i32.leU(bytes, 32), () => copyEnds(8, 2));
    fn.if(i32.leU(bytes, 64), () => copyEnds(8, 4));
    fn.copy(to, from, bytes);
    useFuel(fn, bytes);
  });
}

export const copyBytes = helper('copyBytes', 3, (fn, to, from, bytes) => {
  emitCopy(fn, to, from, bytes);
  fn.return(0);
});

/** Below this, a loop is quicker than V8's call out to C. */
const LONG_FILL_BYTES = 256;

/** Repeats the eight bytes of a pattern. */
export const fillBytes: Helper = {
  name: 'fillBytes',
  parameters: [Type.i32, Type.i32, Type.i64],
  result: Type.i32,
  build(fn, start, bytes) {
    const pattern = fn.parameter<Type.i64>(2);
    const head = fn.let(i32.select(i32.ltU(bytes, LONG_FILL_BYTES), bytes, LONG_FILL_BYTES));
    const done = fn.let(i32.const(0));
    forEach(fn, done, i32.sub(head, 7), 8, () => fn.store(i32.add(start, done), pattern));
    forEach(fn, done, head, 1, () => {
      fn.store8(i32.add(start, done), i32.fromI64(pattern));
      fn.set(pattern, i64.shrU(pattern, 8));
    });
    // What is already filled doubles with each copy.
    fn.while(i32.lt(done, bytes), () => {
      const left = i32.sub(bytes, done);
      const more = fn.let(i32.select(i32.lt(left, done), left, done));
      fn.copy(i32.add(start, done), start, more);
      fn.set(done, i32.add(done, more));
    });
    useFuel(fn, bytes);
    fn.return(0);
  },
};

/** `System.arraycopy`. Returns zero, having done nothing, if it would throw. */
export const copyArray = helper('copyArray', 5, (fn, source, sourceIndex, target, targetIndex, length) => {
  const refuseIf = (condition: I32): void => fn.if(condition, () => fn.return(0));
  refuseIf(i32.or(i32.eqz(source), i32.eqz(target)));
  const sourceClass = fn.let(i32.load(source, Header.class));
  const targetClass = fn.let(i32.load(target, Header.class));
  const traits = fn.let(i32.and(i32.load(sourceClass, ClassWord.traits), i32.load(targetClass, ClassWord.traits)));
  refuseIf(i32.eqz(i32.and(traits, ClassTrait.array)));
  refuseIf(i32.lt(i32.or(i32.or(sourceIndex, targetIndex), length), 0));
  refuseIf(i32.gtU(i32.add(sourceIndex, length), lengthOf(source)));
  refuseIf(i32.gtU(i32.add(targetIndex, length), lengthOf(target)));
  const shift = fn.let(i32.load(sourceClass, ClassWord.elementShift));
  const from = fn.let(i32.add(i32.add(source, ArrayLayout.elements), i32.shl(sourceIndex, shift)));
  const to = fn.let(i32.add(i32.add(target, ArrayLayout.elements), i32.shl(targetIndex, shift)));
  const bytes = fn.let(i32.shl(length, shift));
  const holdsReferences = i32.and(traits, ClassTrait.referenceArray);

  fn.if(i32.ne(sourceClass, targetClass), () => {
    refuseIf(i32.eqz(holdsReferences));
    const local = fn.let.bind(fn);
    const on = { fn, let: local, variable: local, fixed: i32.load };
    const component = fn.let(i32.load(targetClass, ClassWord.component));
    fn.if(i32.eqz(isSubtype(on, i32.load(sourceClass, ClassWord.component), component)), () => {
      const at = fn.let(from);
      forEach(fn, at, i32.add(from, bytes), 4, () =>
        fn.if(i32.load(at), () => refuseIf(i32.eqz(isSubtype(on, i32.load(i32.load(at), Header.class), component)))),
      );
    });
  });
  fn.if(holdsReferences, () => {
    const card = fn.let(i32.shrU(to, CARD_SHIFT));
    const end = fn.let(i32.shrU(i32.add(i32.add(to, bytes), (1 << CARD_SHIFT) - 1), CARD_SHIFT));
    forEach(fn, card, end, 1, () => fn.store8(card, 1, CARD_TABLE));
  });
  emitCopy(fn, to, from, bytes);
  fn.return(1);
});

/** The index of the first byte that differs, or -1. It may read up to seven bytes past the ends. */
export const mismatch = helper('mismatch', 3, (fn, a, b, bytes) => {
  useFuel(fn, bytes);
  const at = fn.let(i32.const(0));
  forEach(fn, at, bytes, 8, () => {
    const difference = fn.let(i64.xor(i64.load(i32.add(a, at)), i64.load(i32.add(b, at))));
    fn.if(i64.ne(difference, 0), () => {
      fn.set(at, i32.add(at, i32.shrU(i32.fromI64(i64.ctz(difference)), 3)));
      fn.return(i32.select(i32.lt(at, bytes), at, -1));
    });
  });
  fn.return(-1);
});

const LOW_BITS = 0x0101010101010101n;
const HIGH_BITS = 0x8080808080808080n;

/** Returns the index of the first byte, from `at`, for which `marks` sets the top bit, or -1. */
function findMarked(
  fn: FunctionBuilder,
  base: I32,
  at: Local<Type.i32>,
  end: I32,
  marks: (word: Local<Type.i64>) => I64,
): void {
  forEach(fn, at, end, 8, () => {
    const marked = fn.let(i64.and(marks(fn.let(i64.load(i32.add(base, at)))), i64.const(HIGH_BITS)));
    fn.if(i64.ne(marked, 0), () => {
      fn.set(at, i32.add(at, i32.shrU(i32.fromI64(i64.ctz(marked)), 3)));
      fn.return(i32.select(i32.lt(at, end), at, -1));
    });
  });
  fn.return(-1);
}

export const indexOfByte = helper('indexOfByte', 4, (fn, base, at, end, byte) => {
  const pattern = fn.let(i64.mul(i64.fromU32(byte), i64.const(LOW_BITS)));
  findMarked(fn, base, at, end, (word) => {
    fn.set(word, i64.xor(word, pattern));
    // Subtracting one borrows only from a zero byte.
    return i64.and(i64.sub(word, i64.const(LOW_BITS)), i64.xor(word, -1));
  });
});

export const indexOfNegative = helper('indexOfNegative', 3, (fn, base, at, end) =>
  findMarked(fn, base, at, end, (word) => word),
);

/** `String.hashCode` of Latin-1 bytes. */
export const hashLatin1 = helper('hashLatin1', 2, (fn, at, end) => {
  const hash = fn.let(i32.const(0));
  forEach(fn, at, end, 1, () => fn.set(hash, i32.add(i32.mul(hash, 31), i32.load8U(at))));
  fn.return(hash);
});

/** Widens Latin-1 bytes to chars. */
export const inflate = helper('inflate', 3, (fn, to, from, count) => {
  const index = fn.let(i32.const(0));
  forEach(fn, index, count, 1, () => fn.store16(i32.add(to, i32.shl(index, 1)), i32.load8U(i32.add(from, index))));
  fn.return(0);
});

/** Narrows chars to bytes while they are at most `highest`, and returns how many were. */
export const compress = helper('compress', 4, (fn, to, from, count, highest) => {
  const index = fn.let(i32.const(0));
  forEach(fn, index, count, 1, () => {
    const char = fn.let(i32.load16U(i32.add(from, i32.shl(index, 1))));
    fn.if(i32.gtU(char, highest), () => fn.return(index));
    fn.store8(i32.add(to, index), char);
  });
  fn.return(index);
});

/** The imported ones come first, as WebAssembly numbers them. */
export const HELPERS: readonly Helper[] = [
  remainder,
  mathFunction,
  copyBytes,
  fillBytes,
  copyArray,
  mismatch,
  indexOfByte,
  indexOfNegative,
  hashLatin1,
  inflate,
  compress,
];
