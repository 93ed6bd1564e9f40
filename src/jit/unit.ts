import type { Address } from '../heap/layout';
import type { RegisterCode } from '../interp/code';
import { LoopLayout, MethodWord } from '../interp/layout';

/** One compiled function: a method from its start, or from the head of one of its loops. */
export class Unit {
  /** Its place in the function table, or zero if it is not installed. */
  slot = 0;
  /** The classes that its code mentions, and the methods that it has inlined or is. */
  readonly classes = new Set<number>();
  readonly methods = new Set<Address>();
  /** The addresses of the static fields and constant slots whose values it relies on. */
  readonly folded = new Set<Address>();
  /** Compiled while some instruction was quick only provisionally. */
  isProvisional = false;
  /** How often it has met something that it was not compiled for. */
  surprises = 0;

  constructor(
    readonly code: RegisterCode,
    /** The pc of the `loop` instruction, or zero. */
    readonly loop: Address,
    /** How many units there have been for the same place. */
    readonly generation: number,
  ) {}

  /** Identifies the place. */
  get key(): Address {
    return this.loop || this.code.method;
  }

  /** Makes the dispatch loop, and compiled callers, use a slot of the table from now on. */
  publish(slot: number): void {
    const { view } = this.code.memory;
    this.slot = slot;
    view.setInt32(this.key + (this.loop ? LoopLayout.compiled : MethodWord.compiled), slot, true);
    view.setInt32(this.key + (this.loop ? LoopLayout.countdown : MethodWord.countdown), 0, true);
    if (slot === 0) view.setInt32(this.key + (this.loop ? LoopLayout.heat : MethodWord.heat), 0, true);
  }
}
