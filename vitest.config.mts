import { defineConfig } from 'vitest/config';

// Tests named *.scale.test.ts or *.package.test.ts take minutes or gigabytes, and run only with that `--mode`.
const SLOW_MODES = ['scale', 'package'];
const testsOf = (mode: string): string => `test/**/*.${mode}.test.ts`;

export default defineConfig(({ mode }) => ({
  cacheDir: 'build/vitest',
  test: {
    include: [SLOW_MODES.includes(mode) ? testsOf(mode) : 'test/**/*.test.ts'],
    exclude: SLOW_MODES.includes(mode) ? [] : SLOW_MODES.map(testsOf),
    globalSetup: 'test/support/global-setup.ts',
    // The limits only end hangs. They are far above what a busy machine needs.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: SLOW_MODES.includes(mode) ? 1 : '100%',
    maxConcurrency: 2,
  },
}));
