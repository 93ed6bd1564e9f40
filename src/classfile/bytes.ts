/** Big-endian reads. They are plain functions because a `DataView` for each class costs more than it saves. */

export function readU2(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

export function readS1(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) >> 24;
}

export function readS2(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) >> 16) | bytes[at + 1];
}

export function readS4(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

/** A two-byte count followed by that many two-byte values. */
export function readU2List(bytes: Uint8Array, at: number): number[] {
  const values: number[] = [];
  for (let left = readU2(bytes, at); left > 0; left--) values.push(readU2(bytes, (at += 2)));
  return values;
}

/** The same memory as a plain array. A Node `Buffer` makes its subarrays through a much slower constructor. */
export function plainBytes(bytes: Uint8Array): Uint8Array {
  return bytes.constructor === Uint8Array ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}
