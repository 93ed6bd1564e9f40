/** `Arrays.fill`, which the compiler would otherwise do an element at a time. */
import { ArrayLayout } from '../../heap/layout';
import { i32, i64, type Expr, type F64, type I32, type I64 } from '../../wasm';
import { fillBytes } from '../helpers';
import type { Site } from '../instructions/define';
import { lengthOf, STORAGE_SHIFTS } from '../instructions/memory-access';
import { KIND_LETTERS, kindOfStorage, Storage, storageOf } from '../kinds';
import { fallBackIf, staticIntrinsic } from './define';

/** Eight bytes' worth of elements. */
function repeated(storage: Storage, value: Expr): I64 {
  if (storage === Storage.long) return value as I64;
  if (storage === Storage.double) return i64.bitsOf(value as F64);
  const mask = (1n << BigInt(8 << STORAGE_SHIFTS[storage])) - 1n;
  return i64.mul(i64.and(i64.fromU32(value as I32), i64.const(mask)), i64.const(0xffffffffffffffffn / mask));
}

for (const type of 'IJDBCZ') {
  const storage = storageOf(type.charCodeAt(0));
  const letter = KIND_LETTERS[kindOfStorage(storage)];
  const fill = (on: Site, array: I32, from: I32, to: I32, value: Expr): void => {
    const shift = STORAGE_SHIFTS[storage];
    fallBackIf(on, i32.or(i32.eqz(array), i32.or(i32.gtU(from, to), i32.gtU(to, lengthOf(array)))));
    const start = i32.add(i32.add(array, ArrayLayout.elements), i32.shl(from, shift));
    on.call(fillBytes, start, i32.shl(i32.sub(to, from), shift), repeated(storage, value));
  };
  staticIntrinsic(['java/util/Arrays', `fill([${type}II${type})V`], `aii${letter}v`, fill);
  staticIntrinsic(['java/util/Arrays', `fill([${type}${type})V`], `a${letter}v`, (on, array: I32, value: Expr) =>
    fill(on, array, i32.const(0), lengthOf(array), value),
  );
}
