import Benchmark from 'benchmark';

export interface Effort {
  /** The operation runs untimed for this long, and at least once. */
  warmUpSeconds: number;
  /** Samples are taken for this long, and at least `samples` of them. */
  seconds: number;
  samples: number;
}

export interface Measurement {
  /** The median, which a busy moment on the machine disturbs least. */
  value: number;
  checksum?: string;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Times an operation in milliseconds. It returns a checksum, which must be the same every time. */
export async function time(operation: () => Promise<string>, effort: Effort): Promise<Measurement> {
  const warmUntil = performance.now() + effort.warmUpSeconds * 1000;
  const checksum = await operation();
  const checked = async () => {
    if ((await operation()) !== checksum) throw new Error('the checksum changed between rounds');
  };
  while (performance.now() < warmUntil) await checked();

  return new Promise((resolve, reject) => {
    const benchmark: Benchmark = new Benchmark({
      defer: true,
      fn: (deferred: Benchmark.Deferred) =>
        checked().then(
          () => deferred.resolve(),
          (error) => {
            reject(error);
            benchmark.abort();
          },
        ),
      // One operation is long enough to be a sample.
      minTime: 1e-6,
      delay: 1e-6,
      minSamples: effort.samples,
      maxTime: effort.seconds,
      onComplete: () => resolve({ value: median(benchmark.stats.sample) * 1000, checksum }),
    }).run();
  });
}
