/** What the compiler knows about the values in registers. */
import { NULL, type ClassRef, type Ref } from '../heap/layout';

/**
 * Knowledge of one value. Registers that share a `Fact` hold the same value, so what is learnt about one
 * of them holds for the others.
 */
export class Fact {
  /** An int, null, or a class. */
  constant: number | undefined = undefined;
  /** The object itself. Objects move, so this is for looking at and never goes into the code. */
  object: Ref = NULL;
  /** How many levels of the array are `@Stable`. */
  stableDimensions = 0;
  isNonNull = false;
  /** Allocated by this activation. The collector does not run while compiled code does, so it is still in the nursery. */
  isYoung = false;
  /** A type that the object has, unless it is null. */
  type = NULL as ClassRef;
  isExact = false;
  /** Finds `type` from a descriptor. Few values need it, and it costs a look-up. */
  declaredType: (() => ClassRef) | null = null;
  /** For the result of `instanceof`: what it says if it is 1. */
  test: { readonly subject: Fact; readonly type: ClassRef } | null = null;

  with(changes: Partial<Fact>): Fact {
    return Object.assign(new Fact(), this, changes);
  }
}

export function constantFact(value: number): Fact {
  const fact = new Fact();
  fact.constant = value;
  fact.isNonNull = value !== 0;
  return fact;
}

export function exactFact(type: ClassRef): Fact {
  const fact = new Fact();
  fact.type = type;
  fact.isExact = fact.isNonNull = true;
  return fact;
}

/** The facts of all registers, those of inlined frames included, by slot from the compiled method's `fp`. */
export type State = (Fact | undefined)[];

export function refine(state: State, fact: Fact, changes: Partial<Fact>): void {
  const refined = fact.with(changes);
  for (let slot = 0; slot < state.length; slot++) if (state[slot] === fact) state[slot] = refined;
}

/** Keeps in `into` only what `other` knows too. */
export function merge(into: State, other: State): void {
  for (let slot = 0; slot < into.length; slot++) {
    const a = into[slot];
    const b = other[slot];
    if (a !== b) into[slot] = a && b && common(a, b);
  }
}

function common(a: Fact, b: Fact): Fact {
  const fact = new Fact();
  if (a.constant === b.constant) fact.constant = a.constant;
  if (a.object === b.object) fact.object = a.object;
  if (a.declaredType === b.declaredType) fact.declaredType = a.declaredType;
  if (a.type === b.type) {
    fact.type = a.type;
    fact.isExact = a.isExact && b.isExact;
  }
  fact.isNonNull = a.isNonNull && b.isNonNull;
  fact.isYoung = a.isYoung && b.isYoung;
  return fact;
}
