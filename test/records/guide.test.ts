import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

test("the guide's browser code is that of the example page, which runs in Chromium", () => {
  const blocks = [...read('docs/guides/search-box.md').matchAll(/^```ts\n(.*?)^```/gms)];
  expect(blocks).not.toEqual([]);
  for (const [, code] of blocks) expect(read('examples/search-box/main.ts')).toContain(code);
});
