import { defineConfig } from 'vitest/config';

const SLOW_TIERS = ['package', 'peers', 'cluster', 'web'];

export default defineConfig({
  // Vite passes over .cts files unless it is told of them.
  oxc: { include: /\.([cm]?ts|tsx)$/ },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: SLOW_TIERS.map((tier) => `test/${tier}/**`),
          setupFiles: ['test/support/setup.ts'],
          server: { deps: { external: [/\/dist\//] } },
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      ...SLOW_TIERS.map((name) => ({
        extends: true as const,
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          server: { deps: { external: [/\/dist\//] } },
          testTimeout: 600_000,
          hookTimeout: 600_000,
          fileParallelism: false,
        },
      })),
    ],
  },
});
