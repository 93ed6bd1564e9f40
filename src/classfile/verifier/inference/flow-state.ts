import { isNew, Kind, type Type } from '../types';
import { commonType, isAssignable } from './lattice';
import type { MethodContext } from './method-context';

/** A subroutine that control is inside (JVMS 4.10.2.5). */
export interface Subroutine {
  readonly entry: number;
  /** A bit for each local that has been touched since the `jsr`. The others keep the types that they had there. */
  readonly touched: bigint;
}

/** What is known on entry to an instruction. States share their lists, so nothing here is ever changed. */
export interface FlowState {
  /** Locals past the end have not been assigned. */
  readonly locals: readonly Type[];
  readonly stack: readonly Type[];
  /** Outermost first. */
  readonly subroutines: readonly Subroutine[];
  /** On every path here, `this` needs no constructor call any more. */
  readonly constructed: boolean;
  /** On some path here, the constructor that was called on `this` threw. */
  readonly mustThrow: boolean;
}

export function touching(subroutines: readonly Subroutine[], locals: bigint): readonly Subroutine[] {
  return subroutines.map(({ entry, touched }) => ({ entry, touched: touched | locals }));
}

/** An object whose constructor has not run can neither enter nor leave a subroutine. */
export function withoutNewObjects(state: FlowState): FlowState {
  const forget = (type: Type): Type => (isNew(type) ? Kind.top : type);
  return { ...state, locals: state.locals.map(forget), stack: state.stack.map(forget) };
}

/** The state that covers both. It is `known` itself if `incoming` adds nothing. */
export function mergeStates(context: MethodContext, known: FlowState, incoming: FlowState): FlowState {
  const stack = mergeStacks(context, known.stack, incoming.stack);
  const locals = mergeLocals(context, known.locals, incoming.locals);
  const subroutines = mergeSubroutines(known.subroutines, incoming.subroutines);
  const constructed = known.constructed && incoming.constructed;
  const mustThrow = known.mustThrow || incoming.mustThrow;
  const isSame =
    stack === known.stack &&
    locals === known.locals &&
    subroutines === known.subroutines &&
    constructed === known.constructed &&
    mustThrow === known.mustThrow;
  return isSame ? known : { locals, stack, subroutines, constructed, mustThrow };
}

function mergeStacks(context: MethodContext, known: readonly Type[], incoming: readonly Type[]): readonly Type[] {
  const { owner } = context;
  if (known.length !== incoming.length) {
    throw context.error(`Inconsistent stack height ${incoming.length} != ${known.length}`);
  }
  if (known.findLastIndex((type, i) => !isAssignable(owner, incoming[i], type)) < 0) return known;
  const merged = known.slice();
  for (let i = merged.length - 1; i >= 0; i--) {
    merged[i] = commonType(owner, known[i], incoming[i]);
    if (merged[i] === Kind.top) throw context.error('Mismatched stack types');
  }
  return merged;
}

function mergeLocals({ owner }: MethodContext, known: readonly Type[], incoming: readonly Type[]): readonly Type[] {
  if (known === incoming) return known;
  const shared = known.length > incoming.length ? known.slice(0, incoming.length) : known;
  const first = shared.findIndex((type, i) => !isAssignable(owner, incoming[i], type));
  if (first < 0) return shared;
  const merged = shared.map((type, i) => (i < first ? type : commonType(owner, incoming[i], type)));
  while (merged.at(-1) === Kind.top) merged.pop();
  return merged;
}

/** Control is inside only the subroutines that it is inside on both paths. */
function mergeSubroutines(known: readonly Subroutine[], incoming: readonly Subroutine[]): readonly Subroutine[] {
  if (known.length === 0) return known;
  const merged: Subroutine[] = [];
  let searchFrom = 0;
  for (const { entry, touched } of known) {
    const match = incoming.findIndex((other, i) => i >= searchFrom && other.entry === entry);
    if (match < 0) continue;
    merged.push({ entry, touched: touched | incoming[match].touched });
    searchFrom = match + 1;
  }
  const isSame = merged.length === known.length && merged.every(({ touched }, i) => touched === known[i].touched);
  return isSame ? known : merged;
}
