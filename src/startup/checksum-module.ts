import { i32, i64, ModuleBuilder, Type } from '../wasm';

const MIXER = 0x9e3779b97f4a7c15n;
const UNROLLED_WORDS = 16;

/**
 * A module that exports `checksum(start, end, seed)` over a multiple of 8 bytes: Fletcher's two sums, on 64-bit
 * words. The build embeds it, because it is needed before the bundle with the builder may be trusted.
 */
export function generateChecksumModule(): Uint8Array {
  const module = new ModuleBuilder();
  const f = module.addFunction('checksum', { parameters: [Type.i32, Type.i32, Type.i32], result: Type.i32 });
  const [at, end, seed] = [0, 1, 2].map((index) => f.parameter(index));
  const sum = f.let(i64.add(i64.fromU32(seed), 1));
  const sumOfSums = f.let(i64.const(0));
  for (const words of [UNROLLED_WORDS, 1]) {
    f.while(i32.geU(i32.sub(end, at), 8 * words), () => {
      for (let word = 0; word < words; word++) {
        f.set(sum, i64.add(sum, i64.load(at, 8 * word)));
        f.set(sumOfSums, i64.add(sumOfSums, sum));
      }
      f.set(sumOfSums, i64.rotl(sumOfSums, 1));
      f.set(at, i32.add(at, 8 * words));
    });
  }
  const mixed = i64.mul(i64.xor(i64.mul(sum, i64.const(MIXER)), sumOfSums), i64.const(MIXER));
  f.return(i32.fromI64(i64.shrU(mixed, 32)));
  module.export('checksum', f);
  return module.encode();
}
