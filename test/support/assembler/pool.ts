import { Tag } from '../../../src/classfile/constant-pool';
import { encodeModifiedUtf8 } from '../../../src/classfile/modified-utf8';

export const u2 = (...values: number[]): number[] => values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]);
export const u4 = (value: number): number[] => u2(value >>> 16, value);
/** The items after their count. */
export const counted = (items: number[][]): number[] => [...u2(items.length), ...items.flat()];

const HANDLE_KINDS =
  'getField getStatic putField putStatic invokeVirtual invokeStatic invokeSpecial newInvokeSpecial invokeInterface';

/** Splits a line at spaces, keeping quoted strings whole. */
export function tokenize(line: string): string[] {
  return line.match(/"(?:[^"\\]|\\.)*"|\S+/g) ?? [];
}

/** Builds a constant pool. Each method returns the index of its entry. Nothing is checked. */
export class Pool {
  readonly bootstrapMethods: number[][] = [];
  private readonly indexes = new Map<string, number>();
  private readonly bytes: number[][] = [];
  private count = 1;

  entry(tag: number, contents: number[]): number {
    const key = `${tag}:${contents}`;
    if (!this.indexes.has(key)) {
      this.indexes.set(key, this.count);
      this.bytes.push([tag, ...contents]);
      this.count += tag === Tag.long || tag === Tag.double ? 2 : 1;
    }
    return this.indexes.get(key)!;
  }

  utf8(text: string): number {
    const bytes = encodeModifiedUtf8(text);
    return this.entry(Tag.utf8, [...u2(bytes.length), ...bytes]);
  }

  class(name: string): number {
    return this.entry(Tag.class, u2(this.utf8(name)));
  }

  nameAndType(name: string, descriptor: string): number {
    return this.entry(Tag.nameAndType, u2(this.utf8(name), this.utf8(descriptor)));
  }

  /** Takes `a/B.field:I`, `a/B.method()V` or `interface a/B.method()V` off the front of the tokens. */
  member(tokens: string[], isInterface = false): number {
    if (tokens[0] === 'interface') return (tokens.shift(), this.member(tokens, true));
    const [, owner, name, colon, descriptor] = /^([^.]*)\.([^:(]*)(:?)(.*)$/.exec(tokens.shift()!)!;
    const tag = colon ? Tag.fieldRef : isInterface ? Tag.interfaceMethodRef : Tag.methodRef;
    return this.entry(tag, u2(this.class(owner), this.nameAndType(name, descriptor)));
  }

  /** Takes `name:I` or `name()V`, a bootstrap method and its arguments, up to `end` or the end of the tokens. */
  dynamic(tag: Tag, tokens: string[]): number {
    const [, name, descriptor] = /^([^:(]*):?(.*)$/.exec(tokens.shift()!)!;
    const handle = this.constant(tokens);
    const parameters: number[][] = [];
    while (tokens.length > 0 && tokens[0] !== 'end') parameters.push(u2(this.constant(tokens)));
    tokens.shift();
    this.bootstrapMethods.push([...u2(handle), ...counted(parameters)]);
    return this.entry(tag, u2(this.bootstrapMethods.length - 1, this.nameAndType(name, descriptor)));
  }

  /** Takes `5`, `5L`, `5f`, `5d`, `"text"`, `class a/B`, `type (I)V`, `invokeStatic a/B.m()V` or `dynamic ...`. */
  constant(tokens: string[]): number {
    const token = tokens.shift()!;
    const kind = HANDLE_KINDS.split(' ').indexOf(token) + 1;
    if (kind) return this.entry(Tag.methodHandle, [kind, ...u2(this.member(tokens, token === 'invokeInterface'))]);
    if (token === 'class') return this.class(tokens.shift()!);
    if (token === 'type') return this.entry(Tag.methodType, u2(this.utf8(tokens.shift()!)));
    if (token === 'dynamic') return this.dynamic(Tag.dynamic, tokens);
    if (token[0] === '"') return this.entry(Tag.string, u2(this.utf8(JSON.parse(token))));
    const bits = Buffer.alloc(8);
    const digits = token.slice(0, -1);
    if (token.endsWith('L')) return (bits.writeBigInt64BE(BigInt(digits)), this.entry(Tag.long, [...bits]));
    if (token.endsWith('d')) return (bits.writeDoubleBE(Number(digits)), this.entry(Tag.double, [...bits]));
    if (token.endsWith('f')) return (bits.writeFloatBE(Number(digits)), this.entry(Tag.float, [...bits].slice(0, 4)));
    if (!/^-?\d+$/.test(token)) throw new Error(`Not a constant: ${token}`);
    return this.entry(Tag.integer, u4(Number(token)));
  }

  attribute(name: string, contents: number[]): number[] {
    return [...u2(this.utf8(name)), ...u4(contents.length), ...contents];
  }

  toBytes(): number[] {
    return [...u2(this.count), ...this.bytes.flat()];
  }
}
