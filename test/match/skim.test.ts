import { afterEach, expect, it, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

it.each([
  ['allowed', WebAssembly, true],
  ['forbidden', undefined, false],
])('finds the same matches where WebAssembly is %s', async (_, runtime, skims) => {
  vi.resetModules();
  vi.stubGlobal('WebAssembly', runtime);
  const { getSkimmer } = await import('../../src/match/skim.js');
  const { RegexMatcher } = await import('../../src/match/regex/regex-matcher.js');
  const { ApproximateMatcher } = await import('../../src/match/approximate/approximate-matcher.js');
  const text = `${'.'.repeat(65_533)}needle${'.'.repeat(1000)}`;
  const span = { start: 65_533, end: 65_539 };
  expect(getSkimmer() !== undefined).toBe(skims);
  expect(new RegexMatcher(/\w+dle/).findAll(text)).toEqual([span]);
  expect(new ApproximateMatcher('nedle', { maxErrors: 1 }).findAll(text)).toEqual([
    { ...span, errors: 1 },
  ]);
});
