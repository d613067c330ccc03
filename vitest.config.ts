import { configDefaults, defineConfig } from 'vitest/config';

const NEED_A_BUILD = ['test/browser/**/*.test.ts', 'test/built/**/*.test.ts'];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          exclude: [...configDefaults.exclude, 'dist', '.cache', ...NEED_A_BUILD],
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'built',
          include: NEED_A_BUILD,
          globalSetup: 'test/support/buildFirst.ts',
          testTimeout: 120_000,
          hookTimeout: 300_000,
          expect: { poll: { timeout: 15_000 } },
          // Some play in real time, so they run after the unit tests and one file at a time.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
