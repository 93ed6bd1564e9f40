export interface Puzzle {
  readonly question: string;
  readonly args: string[];
  /** The folder of the built parts. */
  readonly output: string;
}

export const PUZZLES: string;
export function findPuzzles(root: string): Map<string, Puzzle>;
export function buildPuzzles(puzzles: Puzzle[]): void;
