import { Attributed } from './attributes';
import { readS4, readU2 } from './bytes';
import type { ConstantPool } from './constant-pool';

export interface ExceptionHandler {
  /** The first instruction that is covered. */
  readonly start: number;
  /** The first that is not. */
  readonly end: number;
  readonly handler: number;
  /** The index of a `class` entry, or zero to catch everything. */
  readonly catchType: number;
}

export interface LocalVariable {
  readonly start: number;
  readonly length: number;
  readonly name: string;
  readonly descriptor: string;
  readonly slot: number;
}

const HANDLER_BYTES = 8;

/** A method's `Code` attribute (JVMS 4.7.3). */
export class Code extends Attributed {
  readonly maxStack: number;
  readonly maxLocals: number;
  /** The instructions. An index into them is a bci. */
  readonly bytes: Uint8Array;
  readonly handlers: readonly ExceptionHandler[];
  private readonly attributesStart: number;

  constructor(
    override readonly pool: ConstantPool,
    offset: number,
  ) {
    super();
    const file = pool.bytes;
    this.maxStack = readU2(file, offset);
    this.maxLocals = readU2(file, offset + 2);
    const start = offset + 8;
    let at = start + readS4(file, offset + 4);
    this.bytes = file.subarray(start, at);
    const handlers: ExceptionHandler[] = [];
    let left = readU2(file, at);
    for (at += 2; left > 0; left--, at += HANDLER_BYTES) {
      handlers.push({
        start: readU2(file, at),
        end: readU2(file, at + 2),
        handler: readU2(file, at + 4),
        catchType: readU2(file, at + 6),
      });
    }
    this.handlers = handlers;
    this.attributesStart = at;
  }

  /** The source line of an instruction, or -1. The entries may be in any order and in several tables. */
  lineAt(bci: number): number {
    const file = this.pool.bytes;
    let bestStart = 0;
    let bestLine = -1;
    for (let table = 0; (table = this.findAttribute('LineNumberTable', 0, table));) {
      for (let left = readU2(file, table), at = table + 2; left > 0; left--, at += 4) {
        const start = readU2(file, at);
        if (start === bci) return readU2(file, at + 2);
        if (start > bci || start < bestStart) continue;
        bestStart = start;
        bestLine = readU2(file, at + 2);
      }
    }
    return bestLine;
  }

  /** Empty unless the class was compiled with `-g`. */
  get localVariables(): LocalVariable[] {
    const { pool } = this;
    const variables: LocalVariable[] = [];
    for (let table = 0; (table = this.findAttribute('LocalVariableTable', 0, table));) {
      for (let left = readU2(pool.bytes, table), at = table + 2; left > 0; left--, at += 10) {
        variables.push({
          start: readU2(pool.bytes, at),
          length: readU2(pool.bytes, at + 2),
          name: pool.utf8(readU2(pool.bytes, at + 4)),
          descriptor: pool.utf8(readU2(pool.bytes, at + 6)),
          slot: readU2(pool.bytes, at + 8),
        });
      }
    }
    return variables;
  }

  protected attributesOffset(): number {
    return this.attributesStart;
  }
}
