/** Pseudo-random choices that depend only on the seed. Neighbouring seeds give unrelated sequences. */
export class Random {
  constructor(private state: number) {
    this.state = this.int();
  }

  /** Any 32-bit value: a counter put through the finaliser of MurmurHash3. */
  int(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return bits ^ (bits >>> 16);
  }

  below(limit: number): number {
    return Math.floor(((this.int() >>> 0) / 2 ** 32) * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}
