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

interface Place {
  /** Its share of the workload's instructions. */
  weight: number;
  /** The sequences that start here, by length, from the single instruction on. */
  sequences: string[];
  /** How often control falls through to the next place. */
  fallsThrough: number;
}

/** Instructions that are rarer than this change no choice. */
const NEGLIGIBLE = 2e-6;
/** An estimate ignores how sequences overlap, so this many of the best are tried for real. */
const SHORTLIST = 8;

function placesOf(steps: Step[]): Place[] {
  const total = steps.reduce((sum, { count }) => sum + count, 0);
  const matters = (step: Step | undefined) => step !== undefined && step.count / total > NEGLIGIBLE;
  return steps.flatMap((step, index) => {
    if (!matters(step)) return [];
    const sequences = [step.name];
    for (let at = index; sequences.length < LONGEST_SEQUENCE && steps[at].goesOn && matters(steps[at + 1]);) {
      sequences.push(`${sequences.at(-1)} ${steps[++at].name}`);
    }
    const fallsThrough = sequences.length > 1 ? Math.min(1, steps[index + 1].count / step.count) : 0;
    return [{ weight: step.count / total, sequences, fallsThrough }];
  });
}

/** Dispatches per instruction. `gains` receives what each further sequence would roughly save. */
function dispatches(places: Place[], chosen: Set<string>, gains?: Map<string, number>): number {
  const covered = new Float64Array(places.length + LONGEST_SEQUENCE);
  let total = 0;
  places.forEach(({ weight, sequences }, index) => {
    let reaching = Math.max(0, weight - covered[index]);
    total += reaching;
    const longest = sequences.findLastIndex((sequence) => chosen.has(sequence));
    for (let step = 1, gain = 0; step < sequences.length; step++) {
      reaching *= places[index + step - 1].fallsThrough;
      if (step <= longest) covered[index + step] += reaching;
      else gains?.set(sequences[step], (gains.get(sequences[step]) ?? 0) + (gain += reaching));
    }
  });
  return total;
}

/** Leaving out the workload that gains most keeps any sequence from being chosen for one program alone. */
function worth(gains: number[], sequence: string): number {
  const shared = gains.reduce((sum, gain) => sum + gain, 0) - Math.max(...gains);
  // A longer handler takes V8 longer to compile.
  return shared / Math.sqrt(sequence.split(' ').length);
}

export function chooseSequences(workloads: Step[][], count: number): { sequences: string[]; dispatches: number[] } {
  const all = workloads.map(placesOf);
  const chosen = new Set<string>();
  while (chosen.size < count) {
    const gains = all.map(() => new Map<string, number>());
    const before = all.map((places, index) => dispatches(places, chosen, gains[index]));
    const best = (candidates: string[], gainsOf: (sequence: string) => number[]) =>
      candidates
        .map((sequence) => ({ sequence, worth: worth(gainsOf(sequence), sequence) }))
        .sort((a, b) => b.worth - a.worth)
        .map(({ sequence }) => sequence);
    const candidates = [...new Set(gains.flatMap((byName) => [...byName.keys()]))];
    const estimated = best(candidates, (sequence) => gains.map((byName) => byName.get(sequence) ?? 0));
    const pairs = estimated.filter((sequence) => sequence.split(' ').length === 2);
    const [winner] = best([...estimated.slice(0, SHORTLIST), ...pairs.slice(0, SHORTLIST / 2)], (sequence) => {
      const trial = new Set([...chosen, sequence]);
      return all.map((places, index) => (gains[index].has(sequence) ? before[index] - dispatches(places, trial) : 0));
    });
    chosen.add(winner);
  }
  return { sequences: [...chosen], dispatches: all.map((places) => dispatches(places, chosen)) };
}
