// Holds the kernel that prints matches against the printer that makes a string of each.
import { expect, vi } from 'vitest';
import { divertOutput, flush, writeOut } from '../../src/cli/output/output.js';
import { KernelMemory } from '../../src/cli/query/printing/kernel-memory.js';
import { selectorOf } from '../../src/cli/query/printing/output-flags.js';
import { createPrinter } from '../../src/cli/query/printing/printers.js';
import { StringPrinter } from '../../src/cli/query/printing/string-printer.js';
import { compilePatterns } from '../../src/node/query/compile-patterns.js';
import { documentViews } from '../../src/search/match-record.js';
import { Hits } from '../../src/search/query/hits.js';
import { selected, withStartsTogether } from '../../src/search/query/lines.js';
import { Search } from '../../src/search/query/search.js';
import { randomIntegers } from './texts.js';

export const SEED = Number(process.env.SEED ?? 1);
export const FORMS = [
  {},
  { color: 'always' },
  { onlyMatching: true },
  { onlyMatching: true, color: 'always', context: 1 },
  { context: 2 },
  { beforeContext: 3, color: 'always' },
  { afterContext: 40 },
  { json: true },
  { json: true, context: 2, file: 'patterns' },
];
export const FORMS_OF_LINES = [
  { lines: true, color: 'always' },
  { lines: true, color: 'always', context: 1 },
  { lines: true, vimgrep: true, color: 'always' },
  { lines: true, onlyMatching: true },
];

/** The matches reach the printer in batches of any size, and it may be told how far the search is. */
export async function printed(corpus, texts, flags, seed) {
  const patterns = texts.map((text) => ({ name: `"${text}"`, text }));
  const compiled = await compilePatterns(corpus.kind, patterns, flags);
  let hasRunOver = false;
  const onRunOver = () => {
    hasRunOver = true;
  };
  const printer = createPrinter({ kind: corpus.kind, flags, compiled, patterns, onRunOver });
  const viewOf = documentViews(corpus);
  const search = new Search(corpus, compiled.terms);
  const selector = selectorOf(flags);
  const all = withStartsTogether(search.hits([...search.segments()]));
  const random = randomIntegers(seed);
  const chunks = [];
  divertOutput((bytes) => chunks.push(Buffer.from(bytes)));
  let document = -1;
  for (const hits of selector ? selected(all, selector, viewOf) : all) {
    for (let at = 0; at < hits.length; ) {
      const batch = new Hits();
      if (hits.document === document && random(3) === 0) printer.pass(hits.starts[at]);
      for (let left = 1 + random(30); left > 0 && at < hits.length; left--)
        batch.addFrom(hits, at++);
      document = hits.document;
      printer.print(viewOf(document), document, batch, batch.length);
    }
  }
  printer.finish();
  flush();
  divertOutput(writeOut);
  return { lines: Buffer.concat(chunks).toString('latin1').split('\n'), hasRunOver };
}

/** Gives how many matches the kernel left to the strings. */
export async function expectSameOutput(corpus, patterns, flags) {
  const throughStrings = vi.spyOn(StringPrinter.prototype, 'print');
  const found = await printed(corpus, patterns, flags, SEED);
  const leftOver = throughStrings.mock.calls.length;
  throughStrings.mockRestore();
  const withoutKernel = vi.spyOn(KernelMemory, 'take').mockReturnValue(undefined);
  const expected = await printed(corpus, patterns, flags, SEED + 1);
  withoutKernel.mockRestore();
  expect(expected.lines.length).toBeGreaterThan(2);
  const first = expected.lines.findIndex((line, at) => line !== found.lines[at]);
  expect(found.lines[first], `${JSON.stringify(flags)}, line ${first}`).toBe(expected.lines[first]);
  expect([found.lines.length, found.hasRunOver]).toEqual([
    expected.lines.length,
    expected.hasRunOver,
  ]);
  return leftOver;
}

/** Each of the characters that JSON or a terminal treats apart, and their neighbours. */
export const ODD_TEXT = [
  ...'\0\b\v\f\r\x0e\x1b\x1f\x7f\x80\x9f\xa0\u2027\u2028\u202e\u202f\u2065\u2066\u2069\u206a\ud800',
]
  .map((character) => `a${character}b\nb\t\nab\n\n${character}\nab`)
  .join('\n')
  .concat('\nab\r\r\nab\r\n');
