// Chooses superinstructions, greedily, by the dispatches that they would save.
import { LONGEST_SEQUENCE } from '../../src/interp/superinstructions';

/** One instruction of a workload's code. The next in the list is the next in its method. */
export interface Step {
  /** That of its handler. */
  name: string;
  count: number;
  /** Whether the same handler could go on to the next instruction. */
  goesOn: boolean;
}

class Sequence {
  isChosen = false;
  /** The dispatches that choosing it would save, by workload. */
  readonly gains: Float64Array;
  readonly length: number;

  constructor(
    readonly name: string,
    workloads: number,
  ) {
    this.gains = new Float64Array(workloads);
    this.length = name.split(' ').length;
  }

  /** Leaving out the workload that gains most keeps any sequence from being chosen for one program alone. */
  get worth(): number {
    let [sum, most] = [0, 0];
    for (const gain of this.gains) [sum, most] = [sum + gain, Math.max(most, gain)];
    // A longer handler takes V8 longer to compile.
    return (sum - most) / Math.sqrt(this.length);
  }
}

interface Place {
  /** Its share of the workload's instructions. */
  weight: number;
  /** The sequences of two, three and more instructions that start here. */
  sequences: Sequence[];
  /** How often control falls through to the next place. */
  fallsThrough: number;
}

/** Instructions that are rarer than this change no choice. */
const NEGLIGIBLE = 5e-5;
const DAMPING = 0.6;
/** An estimate ignores how sequences overlap, so this many of the best are tried for real. */
const SHORTLIST = 12;

function placesOf(counted: Step[], sequenceOf: (name: string) => Sequence): Place[] {
  // Damping favours what many warm places have in common over the one hottest loop, and so suits other programs better.
  const steps = counted.map((step) => ({ ...step, count: step.count ** DAMPING }));
  const total = steps.reduce((sum, { count }) => sum + count, 0);
  const matters = (step: Step | undefined) => step !== undefined && step.count / total > NEGLIGIBLE;
  return steps.flatMap((step, index) => {
    if (!matters(step)) return [];
    const sequences: Sequence[] = [];
    for (
      let at = index, { name } = step;
      at - index + 1 < LONGEST_SEQUENCE && steps[at].goesOn && matters(steps[at + 1]);
    ) {
      sequences.push(sequenceOf((name += ` ${steps[++at].name}`)));
    }
    const fallsThrough = sequences.length > 0 ? Math.min(1, steps[index + 1].count / step.count) : 0;
    return [{ weight: step.count / total, sequences, fallsThrough }];
  });
}

/** Dispatches per instruction. Given the workload's index, it also estimates what each further sequence would gain. */
function dispatches(places: Place[], workload = -1): number {
  const covered = new Float64Array(places.length + LONGEST_SEQUENCE);
  let total = 0;
  for (let index = 0; index < places.length; index++) {
    const { weight, sequences } = places[index];
    let reaching = Math.max(0, weight - covered[index]);
    total += reaching;
    let fused = sequences.length;
    while (fused > 0 && !sequences[fused - 1].isChosen) fused--;
    for (let step = 0, gain = 0; step < sequences.length; step++) {
      reaching *= places[index + step].fallsThrough;
      if (step < fused) covered[index + step + 1] += reaching;
      else if (workload >= 0) sequences[step].gains[workload] += gain += reaching;
    }
  }
  return total;
}

function best(sequences: Sequence[], count: number): Sequence[] {
  const ranked = sequences.map((sequence) => ({ sequence, worth: sequence.worth })).sort((a, b) => b.worth - a.worth);
  return ranked.slice(0, count).map(({ sequence }) => sequence);
}

export function chooseSequences(workloads: Step[][], count: number): string[] {
  const byName = new Map<string, Sequence>();
  const sequenceOf = (name: string) =>
    byName.get(name) ?? byName.set(name, new Sequence(name, workloads.length)).get(name)!;
  const all = workloads.map((steps) => placesOf(steps, sequenceOf));
  const chosen: string[] = [];
  while (chosen.length < count) {
    const open = [...byName.values()].filter(({ isChosen }) => !isChosen);
    for (const { gains } of open) gains.fill(0);
    const before = all.map((places, workload) => dispatches(places, workload));
    const pairs = open.filter(({ length }) => length === 2);
    const shortlist = [...new Set([...best(open, SHORTLIST), ...best(pairs, SHORTLIST)])];
    for (const sequence of shortlist) {
      sequence.isChosen = true;
      all.forEach((places, workload) => (sequence.gains[workload] &&= before[workload] - dispatches(places)));
      sequence.isChosen = false;
    }
    const [winner] = best(shortlist, 1);
    winner.isChosen = true;
    chosen.push(winner.name);
  }
  return chosen;
}
