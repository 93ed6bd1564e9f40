import { builtin } from './builtins';

const CRC_POLYNOMIAL = 0xedb88320;
const ADLER_MODULUS = 65521;
/** The most bytes after which Adler's sums still fit 31 bits. */
const ADLER_RUN = 3800;
/** Below this, calling Node costs more than the bitwise loop. */
const NATIVE_CRC_BYTES = 32;

export function crc32(crc: number, bytes: Uint8Array): number {
  // Node has had `crc32` since 20.15.
  const native = bytes.length >= NATIVE_CRC_BYTES ? builtin('zlib').crc32 : undefined;
  if (native) return native(bytes, crc >>> 0) | 0;
  let value = ~crc;
  for (let index = 0; index < bytes.length; index++) {
    value ^= bytes[index];
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (CRC_POLYNOMIAL & -(value & 1));
  }
  return ~value;
}

export function adler32(adler: number, bytes: Uint8Array): number {
  let low = adler & 0xffff;
  let high = adler >>> 16;
  for (let index = 0; index < bytes.length;) {
    for (const end = Math.min(index + ADLER_RUN, bytes.length); index < end; index++) {
      low += bytes[index];
      high += low;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16) | low;
}
