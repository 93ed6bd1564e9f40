import { defineConfig } from 'vitest/config';

// Tests named *.scale.test.ts take minutes or gigabytes, and run only with `--mode scale`.
const SCALE_TESTS = 'test/**/*.scale.test.ts';

export default defineConfig(({ mode }) => ({
  cacheDir: 'build/vitest',
  test: {
    include: [mode === 'scale' ? SCALE_TESTS : 'test/**/*.test.ts'],
    exclude: mode === 'scale' ? [] : [SCALE_TESTS],
    globalSetup: 'test/support/global-setup.ts',
    // The limits only end hangs. They are far above what a busy machine needs.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: mode === 'scale' ? 1 : '100%',
    maxConcurrency: 2,
  },
}));
