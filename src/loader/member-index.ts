import type { Declaration } from '../classfile/members';

// eslint-disable-next-line no-control-regex
const NOT_ONE_BYTE = /[^\u0001-\u007f]/;

/** The bytes that a text takes in a constant pool. */
function encodedLength(text: string): number {
  let length = text.length;
  if (!NOT_ONE_BYTE.test(text)) return length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit === 0 || unit > 0x7f) length += unit > 0x7ff ? 2 : 1;
  }
  return length;
}

/** Lengths make a poor hash, but a class file has them ready: no name of a member is decoded to index it. */
export function memberKey(name: string, descriptor: string): number {
  return (encodedLength(name) << 14) ^ encodedLength(descriptor);
}

/** The `memberKey` of each member. */
export function memberKeys(members: readonly Declaration[]): number[] {
  const keys: number[] = [];
  if (members.length === 0) return keys;
  const { bytes, offsets } = members[0].pool;
  for (let i = 0; i < members.length; i++) {
    const name = offsets[members[i].nameIndex];
    const descriptor = offsets[members[i].descriptorIndex];
    keys.push((((bytes[name] << 8) | bytes[name + 1]) << 14) ^ ((bytes[descriptor] << 8) | bytes[descriptor + 1]));
  }
  return keys;
}

export function findMember<T extends Declaration>(
  members: readonly T[],
  keys: readonly number[],
  name: string,
  descriptor: string,
  key: number = memberKey(name, descriptor),
): T | undefined {
  for (let i = keys.indexOf(key); i >= 0; i = keys.indexOf(key, i + 1)) {
    if (members[i].matches(name, descriptor)) return members[i];
  }
  return undefined;
}
