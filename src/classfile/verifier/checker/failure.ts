/** How the type checker reports what it found, in HotSpot's words and layout. */
import { readU2 } from '../../bytes';
import type { Code } from '../../code';
import { sourceMethodName } from '../../descriptors';
import { ClassFileError } from '../../errors';
import type { MethodInfo } from '../../members';
import { mnemonics } from '../../mnemonics';
import { FrameKind, TypeTag } from './stack-map-format';
import { Kind, type Type } from '../types';

/** The types at one instruction. Locals past the end of the list are `top`. */
export interface Frame {
  readonly bci: number;
  /** The method is a constructor that has not called another yet. */
  readonly thisUninitialized: boolean;
  readonly locals: readonly Type[];
  readonly stack: readonly Type[];
}

/** The part of a `VerifyError` that follows its first line. */
export interface Details {
  readonly bci: number;
  readonly reason: string;
  readonly current?: Frame;
  readonly declared?: Frame;
}

export const BAD_CODE = 'Error exists in the bytecode';
export const BAD_STACK_MAP = 'Invalid stackmap specification.';

/** A fault that a file of version 50 survives if type inference accepts it. */
export class TypeCheckFailure extends ClassFileError {}

const KIND_NAMES = 'top integer float double long null uninitializedThis double_2nd long_2nd';
const TAG_NAMES = 'Top Integer Float Double Long Null UninitializedThis';

export function describeType(type: Type): string {
  if (typeof type === 'string') return `'${type}'`;
  return type >= Kind.uninitialized ? `uninitialized ${type - Kind.uninitialized}` : KIND_NAMES.split(' ')[type];
}

/** Both sides are described already. */
export function notAssignable(actual: string, expected: string): string {
  return `Type ${actual} is not assignable to ${expected}`;
}

export class FailureReport {
  constructor(
    private readonly className: string,
    private readonly method: MethodInfo,
    private readonly code: Code,
  ) {}

  formatError(problem: string): TypeCheckFailure {
    const { name, descriptor } = this.method;
    const method = sourceMethodName(this.className, name, descriptor);
    return new TypeCheckFailure('ClassFormatError', `${problem} in method '${method}'`);
  }

  verifyError(problem: string, { bci, reason, current, declared }: Details): TypeCheckFailure {
    const { className, method, code } = this;
    const instruction = bci < code.bytes.length ? (mnemonics()[code.bytes[bci]] ?? '<illegal>') : '<invalid>';
    const handlers = code.handlers.map(({ start, end, handler }) => `bci [${start}, ${end}] => handler: ${handler}`);
    const sections = [
      section('Location', [`${className}.${method.name}${method.descriptor} @${bci}: ${instruction}`]),
      section('Reason', [reason]),
      section('Current Frame', current ? frameLines(current) : []),
      section('Stackmap Frame', declared ? frameLines(declared) : []),
      section('Bytecode', hexLines(code.bytes)),
      section('Exception Handler Table', handlers),
      section('Stackmap Table', stackMapLines(code.attribute('StackMapTable'))),
    ];
    return new TypeCheckFailure('VerifyError', `${problem}\nException Details:\n${sections.join('')}`);
  }
}

function section(title: string, lines: readonly string[]): string {
  return lines.length === 0 ? '' : `  ${title}:\n${lines.map((line) => `    ${line}\n`).join('')}`;
}

function frameLines({ bci, thisUninitialized, locals, stack }: Frame): string[] {
  const list = (types: readonly Type[]): string => `{${types.map((type) => ` ${describeType(type)}`).join(',')} }`;
  const flags = thisUninitialized ? '{ flagThisUninit }' : '{ }';
  return [`bci: @${bci}`, `flags: ${flags}`, `locals: ${list(locals)}`, `stack: ${list(stack)}`];
}

function hexLines(bytes: Uint8Array): string[] {
  const lines: string[] = [];
  for (let start = 0; start <= bytes.length; start += 16) {
    let line = `${start.toString(16).padStart(7, '0')}:`;
    for (let at = start; at < start + 16; at++) {
      line += (at % 2 === 0 ? ' ' : '') + (at < bytes.length ? bytes[at].toString(16).padStart(2, '0') : '  ');
    }
    lines.push(line);
  }
  return lines;
}

/** The table as it is written, up to the first frame that is cut short or of an unknown kind. */
function stackMapLines(table: Uint8Array | null): string[] {
  if (!table) return [];
  let at = 2;
  const u2 = (): number => readU2(table, (at += 2) - 2);
  const types = (count: number): string =>
    Array.from({ length: Math.min(count, table.length) }, () => {
      const tag = table[at++];
      if (tag === TypeTag.object) return `Object[#${u2()}]`;
      return tag === TypeTag.uninitialized ? `Uninitialized[#${u2()}]` : (TAG_NAMES.split(' ')[tag] ?? `BAD:${tag}`);
    }).join(',');
  const lines: string[] = [];
  for (let left = readU2(table, 0), bci = -1; left > 0; left--) {
    const kind = table[at++];
    bci += 1 + (kind < FrameKind.reserved ? kind % FrameKind.oneItem : u2());
    let line: string;
    if (kind < FrameKind.oneItem) line = `same_frame(@${bci})`;
    else if (kind < FrameKind.reserved) line = `same_locals_1_stack_item_frame(@${bci},${types(1)})`;
    else if (kind < FrameKind.oneItemExtended) break;
    else if (kind === FrameKind.oneItemExtended) line = `same_locals_1_stack_item_extended(@${bci},${types(1)})`;
    else if (kind < FrameKind.sameExtended) line = `chop_frame(@${bci},${FrameKind.sameExtended - kind})`;
    else if (kind === FrameKind.sameExtended) line = `same_frame_extended(@${bci})`;
    else if (kind < FrameKind.full) line = `append_frame(@${bci},${types(kind - FrameKind.sameExtended)})`;
    else line = `full_frame(@${bci},{${types(u2())}},{${types(u2())}})`;
    if (at > table.length) break;
    lines.push(line);
  }
  return lines;
}
