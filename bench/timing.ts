import Benchmark from 'benchmark';

export interface Effort {
  /** The operation runs once, and then for at least this long, before it is timed. */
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

/** The median time of the runs that fit into a period. */
async function pace(operation: () => Promise<void>, seconds: number): Promise<number> {
  const times: number[] = [];
  for (const end = performance.now() + seconds * 1000; times.length === 0 || performance.now() < end;) {
    const started = performance.now();
    await operation();
    times.push(performance.now() - started);
  }
  return median(times);
}

/** Goes on, up to three times as long, while a compiler is still making the operation faster. */
async function warmUp(operation: () => Promise<void>, seconds: number): Promise<void> {
  const periods = 4;
  for (let period = 1, previous = Infinity; period <= 3 * periods; period++) {
    const current = await pace(operation, seconds / periods);
    if (period >= periods && current > 0.9 * previous) return;
    previous = current;
  }
}

/** Times an operation in milliseconds. It returns a checksum, which must be the same every time. */
export async function time(operation: () => Promise<string>, effort: Effort): Promise<Measurement> {
  const checksum = await operation();
  const checked = async () => {
    if ((await operation()) !== checksum) throw new Error('the checksum changed between rounds');
  };
  if (effort.warmUpSeconds > 0) await warmUp(checked, effort.warmUpSeconds);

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
