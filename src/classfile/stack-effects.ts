/** What instructions do to the operand stack, for the analyses that follow values through a method. */
import { Op } from './opcodes';

/**
 * By opcode: what an instruction pops, from the bottom up, then `>` and what it pushes. `I`, `J`, `F`
 * and `D` are as in descriptors, `A` is a reference and `[` an array. `*` marks an instruction whose
 * effect depends on its operands or on what the stack holds.
 */
const EFFECTS = [
  // Constants
  '> >A >I >I >I >I >I >I >I >J >J >F >F >F >D >D >I >I * * *',
  // Loads
  '>I >J >F >D >A >I >I >I >I >J >J >J >J >F >F >F >F >D >D >D >D >A >A >A >A',
  '[I>I [I>J [I>F [I>D [I>A [I>I [I>I [I>I',
  // Stores
  'I> J> F> D> A> I> I> I> I> J> J> J> J> F> F> F> F> D> D> D> D> A> A> A> A>',
  '[II> [IJ> [IF> [ID> [IA> [II> [II> [II>',
  // Stack
  '* * * * * * * * *',
  // Arithmetic
  'II>I JJ>J FF>F DD>D II>I JJ>J FF>F DD>D II>I JJ>J FF>F DD>D II>I JJ>J FF>F DD>D II>I JJ>J FF>F DD>D',
  'I>I J>J F>F D>D II>I JI>J II>I JI>J II>I JI>J II>I JJ>J II>I JJ>J II>I JJ>J >',
  // Conversions
  'I>J I>F I>D J>I J>F J>D F>I F>J F>D D>I D>J D>F I>I I>I I>I',
  // Comparisons
  'JJ>I FF>I FF>I DD>I DD>I I> I> I> I> I> I> II> II> II> II> II> II> AA> AA>',
  // Control
  '> >A > I> I> I> J> F> D> A> >',
  // References
  '* * * * * * * * * >A I>A I>A [>I A> A>A A>I A> A>',
  // Extended
  '* * A> A> > >A',
]
  .join(' ')
  .split(' ');

export function stackEffect(op: Op): string {
  return EFFECTS[op];
}

/** The first character of the element descriptor that an array load or store works on. `B` also covers `Z`, and `L` covers `[`. */
export function elementKind(op: Op): string {
  return 'IJFDLBCS'[op - (op >= Op.iastore ? Op.iastore : Op.iaload)];
}

export function isShuffle(op: Op): boolean {
  return op >= Op.pop && op <= Op.swap;
}

/** The slots at the top of the stack that `pop`, `swap` or a `dup` moves as one. */
export function upperSlots(op: Op): number {
  return op === Op.pop2 || (op >= Op.dup2 && op <= Op.dup2_x2) ? 2 : 1;
}

/** The slots below those, under which they go. */
export function lowerSlots(op: Op): number {
  if (op === Op.swap) return 1;
  return op < Op.dup ? 0 : (op - Op.dup) % 3;
}

/** What `pop`, `swap` or a `dup` pushes, given the slots that it popped. Both are from the bottom up. */
export function shuffle<T>(op: Op, popped: readonly T[]): T[] {
  if (op < Op.dup) return [];
  return op === Op.swap ? [popped[1], popped[0]] : popped.slice(lowerSlots(op)).concat(popped);
}
