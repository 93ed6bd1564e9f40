import { Access } from '../classfile/access-flags';
import { Tag } from '../classfile/constant-pool';
import { encodeModifiedUtf8 } from '../classfile/modified-utf8';
import { Version } from '../classfile/versions';

export interface Member {
  readonly name: string;
  readonly descriptor: string;
}

/**
 * A class whose every method is native, so that its behaviour can be written in TypeScript. It needs no
 * constructor: the VM allocates an instance and runs the superclass's constructor on it.
 */
export interface StubClass {
  readonly name: string;
  readonly superclass: string;
  readonly interfaces?: readonly string[];
  readonly fields?: readonly Member[];
  readonly methods: readonly Member[];
}

const u2 = (value: number): number[] => [value >>> 8, value & 0xff];
const table = (entries: readonly number[][]): number[] => [...u2(entries.length), ...entries.flat()];

/** JVMS 4.1. */
export function writeStubClass(stub: StubClass): Uint8Array {
  const pool: number[][] = [];
  const constant = (tag: Tag, body: number[]): number[] => u2(pool.push([tag, ...body]));
  const text = (value: string): number[] => {
    const bytes = encodeModifiedUtf8(value);
    return constant(Tag.utf8, [...u2(bytes.length), ...bytes]);
  };
  const classNamed = (name: string): number[] => constant(Tag.class, text(name));
  const members = (list: readonly Member[], flags: number): number[] =>
    table(list.map(({ name, descriptor }) => [...u2(flags), ...text(name), ...text(descriptor), ...table([])]));

  const body = [
    ...u2(Access.public | Access.final | Access.super | Access.synthetic),
    ...classNamed(stub.name),
    ...classNamed(stub.superclass),
    ...table((stub.interfaces ?? []).map(classNamed)),
    ...members(stub.fields ?? [], Access.private | Access.transient),
    ...members(stub.methods, Access.public | Access.native),
    ...table([]),
  ];
  return Uint8Array.from([
    0xca,
    0xfe,
    0xba,
    0xbe,
    ...u2(0),
    ...u2(Version.java17),
    ...u2(pool.length + 1),
    ...pool.flat(),
    ...body,
  ]);
}
