/**
 * Writes class files that javac will not. It checks nothing, so it writes broken ones just as well.
 *
 * Code is one statement a line, or several with commas between them:
 *
 *   again: iload 0, ifeq done, iinc 0 -1, goto again       labels; `wide iinc 300 1000`; `newarray int`
 *   getfield a/B.count:I, invokevirtual a/B.run(I)V        `invokestatic interface a/I.m()V`; `#7` is a raw index
 *   ldc 5, ldc 5f, ldc2_w 5L, ldc2_w 5d, ldc "text"        also `class a/B`, `type (I)V`, `getStatic a/B.f:I`, ...
 *   ldc dynamic name:I invokeStatic a/B.boot(...)I 1 2     a bootstrap method and its arguments; `end` closes a nested one
 *   invokedynamic name()V invokeStatic a/B.boot(...)L...;
 *   tableswitch otherwise 1=one 2=two                      `lookupswitch` likewise
 *   .catch java/lang/Error from to handler                 `any` catches everything
 *   .frame a/B I J top new:label | null                    a stack map frame here: locals, then the stack
 *   .stack 2, .locals 1                                    both are 16 otherwise
 *   .line 7, .var 0 name I from to, .generic 0 name TT; from to
 *   .bytes 202 0, .attribute Name 1 2 3                    raw code, and a raw attribute of the code
 */
import { assembleCode } from './code';
import { counted, Pool, u2 } from './pool';

export { counted, type Pool, u2, u4 } from './pool';

/** Names with their contents. A name may occur twice. */
export type Attributes = (pool: Pool) => [string, number[]][];

export interface MemberSource {
  readonly code?: string;
  readonly attributes?: Attributes;
}

export interface ClassSource {
  readonly name: string;
  /** 61 by default. Up to 50, code that branches needs no `.frame`s. */
  readonly version?: number;
  readonly minorVersion?: number;
  /** `public super` by default. */
  readonly flags?: string;
  readonly superclass?: string | null;
  readonly interfaces?: readonly string[];
  /** Such as `{ 'private static count:I': {} }`. */
  readonly fields?: Record<string, MemberSource>;
  /** Such as `{ 'public static run()I': 'iconst_0, ireturn', 'native stop()V': {} }`. */
  readonly methods?: Record<string, string | MemberSource>;
  readonly attributes?: Attributes;
}

/** By bit, from the lowest. */
const FLAGS = (
  'public private protected static final super/synchronized volatile/bridge transient/varargs ' +
  'native interface abstract strict synthetic annotation enum module'
).split(' ');

export function accessFlags(words: string): number {
  return (words.match(/\S+/g) ?? []).reduce((flags, word) => {
    const bit = FLAGS.findIndex((names) => names.split('/').includes(word));
    if (bit < 0) throw new Error(`Unknown flag ${word}`);
    return flags | (1 << bit);
  }, 0);
}

/** The code of a constructor that only calls that of the superclass. */
export function callsSuper(superclass = 'java/lang/Object'): string {
  return `aload_0, invokespecial ${superclass}.<init>()V, return`;
}

export function assemble(source: ClassSource): Uint8Array {
  const pool = new Pool();
  const { superclass = 'java/lang/Object', interfaces = [] } = source;
  const attributesOf = (attributes?: Attributes): number[][] =>
    (attributes?.(pool) ?? []).map(([name, contents]) => pool.attribute(name, contents));
  const members = (table: Record<string, string | MemberSource> = {}): number[] =>
    counted(
      Object.entries(table).map(([declaration, value]) => {
        const [, flags, name, descriptor] = /^(.* |)([^:(]*):?(.*)$/.exec(declaration)!;
        const { code, attributes } = typeof value === 'string' ? { code: value, attributes: undefined } : value;
        const own = code === undefined ? [] : [pool.attribute('Code', assembleCode(pool, code))];
        const header = u2(accessFlags(flags), pool.utf8(name), pool.utf8(descriptor));
        return [...header, ...counted([...own, ...attributesOf(attributes)])];
      }),
    );
  const body = [
    u2(accessFlags(source.flags ?? 'public super'), pool.class(source.name), superclass ? pool.class(superclass) : 0),
    counted(interfaces.map((name) => u2(pool.class(name)))),
    members(source.fields),
    members(source.methods),
  ];
  const attributes = attributesOf(source.attributes);
  if (pool.bootstrapMethods.length > 0) {
    attributes.push(pool.attribute('BootstrapMethods', counted(pool.bootstrapMethods)));
  }
  const header = u2(0xcafe, 0xbabe, source.minorVersion ?? 0, source.version ?? 61);
  return Uint8Array.from([header, pool.toBytes(), ...body, counted(attributes)].flat());
}
