import { remember } from './collections';
import type { Explanation } from './model';
import { abridge, count, formatExplanation, formatSite, printable } from './text';

/** A compiler or a framework tries name after name from one line. This many of its probes are told in full. */
const TOLD_PER_SITE = 3;

/** Writes explanations as they come, and sums up at the end those that only repeat a pattern. */
export class Printer {
  private readonly probes = new Map<string, string[]>();

  constructor(
    private readonly write: (text: string) => void,
    private readonly coloured: boolean,
  ) {}

  print(explanation: Explanation): void {
    const { probe, site, subject } = explanation;
    if (probe && site && remember(this.probes, formatSite(site), () => []).push(subject) > TOLD_PER_SITE) return;
    this.write(`${formatExplanation(explanation, this.coloured)}\n`);
  }

  finish(): void {
    for (const [site, names] of this.probes) {
      const rest = names.slice(TOLD_PER_SITE);
      if (rest.length === 0) continue;
      const lines = [
        `note: ${site} also asked for ${count(rest.length, 'class', 'classes')} in vain; --report explains each`,
        ...abridge(rest, 10).map((name) => `  ${name}`),
      ];
      this.write(`${lines.map(printable).join('\n')}\n\n`);
    }
  }
}
