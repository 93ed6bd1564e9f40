/** Choices that a seed determines, for the generators of random programs. */
export class SeededRandom {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  protected below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  protected pick<Item>(items: Item[]): Item {
    return items[this.below(items.length)];
  }

  protected oneOf(...choices: (() => string)[]): string {
    return this.pick(choices)();
  }
}
