import { remember } from './collections';
import type { Explanation } from './model';
import { abridge, count, formatExplanation, formatSite, printable } from './text';

/** A compiler or a framework tries name after name from one line. This many of its plain misses are told in full. */
const TOLD_PER_SITE = 5;

/** Writes explanations as they come, and sums up at the end those that only repeat a pattern. */
export class Printer {
  private readonly plainMisses = new Map<string, string[]>();

  constructor(
    private readonly write: (text: string) => void,
    private readonly coloured: boolean,
  ) {}

  print(explanation: Explanation): void {
    const { kind, site, subject, notes } = explanation;
    const isByName = notes.some(({ label, text }) => label === 'needed' && text.startsWith('by a call of'));
    if (kind === 'class-not-found' && site && isByName && !notes.some(({ label }) => label === 'why')) {
      if (remember(this.plainMisses, formatSite(site), () => []).push(subject) > TOLD_PER_SITE) return;
    }
    this.write(`${formatExplanation(explanation, this.coloured)}\n`);
  }

  finish(): void {
    for (const [site, names] of this.plainMisses) {
      const rest = names.slice(TOLD_PER_SITE);
      if (rest.length === 0) continue;
      const lines = [
        `note: ${site} also asked for ${count(rest.length, 'class', 'classes')} that no loader has; --report explains each`,
        ...abridge(rest, 10).map((name) => `  ${name}`),
      ];
      this.write(`${lines.map(printable).join('\n')}\n\n`);
    }
  }
}
