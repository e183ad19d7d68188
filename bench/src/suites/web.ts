import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { corpus } from '../corpora.js';
import { codeIndex } from '../indexes.js';
import {
  formatBytes,
  formatSeconds,
  medians,
  type Row,
  run,
  runProbe,
  type Suite,
  timeRow,
} from '../measure.js';
import { booksFrom, ENGINES, queriesFrom } from '../search-box.js';
import { BENCH, peerCommand, SUFFIXKIT, scratch } from '../workspace.js';

const CONNECTIONS = 50;
const LOAD_SECONDS = 3;
/** More than one run asks for, so that no cache can hold their answers. */
const PATTERN_COUNT = 200_000;
const CHECKED_PATTERNS = 20;
const RECORD_COUNT = 20_000;
const SEARCH_BOX_CALL = `(text) => {
  const index = new RecordIndex({ fields: { text: 1 } });
  index.add([{ id: 1, text }]);
  return snippet(text, index.search('nan')[0].matches.text).length;
}`;

/** Asks for the paths of a file in turn, from a random one on, and prints its totals as JSON. */
const WRK_SCRIPT = `
local requests, at = {}, 0
function init(args)
  for path in io.lines(args[1]) do requests[#requests + 1] = wrk.format("GET", path) end
  math.randomseed(os.time())
  at = math.random(#requests)
end
function request()
  at = at % #requests + 1
  return requests[at]
end
function done(summary)
  local e = summary.errors
  io.write(string.format('{"seconds":%.12f,"errors":%d}', summary.duration / 1e6 / summary.requests,
    e.connect + e.read + e.write + e.status + e.timeout))
end`;

/** Bundles a module that imports some names of the built library, and checks that it still works. */
async function bundleRow(names: string[], atMost: number, call: string): Promise<Row> {
  const [name] = names;
  const [entry, outDir] = [scratch(`${name}.js`), scratch(`${name}-bundle`)];
  const library = JSON.stringify(join(BENCH, '..', 'dist', 'index.js'));
  writeFileSync(entry, `import { ${names.join()} } from ${library}; globalThis.bundled = ${call};`);
  await build({
    configFile: false,
    logLevel: 'warn',
    build: { outDir, rolldownOptions: { input: entry, output: { entryFileNames: 'bundle.mjs' } } },
  });
  const bundle = join(outDir, 'bundle.mjs');
  await import(pathToFileURL(bundle).href);
  assert.equal(Reflect.get(globalThis, 'bundled')('banana'), 3);
  const result = gzipSync(readFileSync(bundle)).length / 1000;
  const what = `A bundle that imports only \`${names.join('` and `')}\`, minified and gzipped`;
  return { what, ours: `${result.toFixed(1)} KB`, result, unit: 'KB', atMost };
}

/** ASCII substrings of 4 to 32 bytes, from seeded random places. */
function patternsIn(text: Buffer): string[] {
  const patterns: string[] = [];
  for (let seed = 1; patterns.length < PATTERN_COUNT; seed = (seed * 16807) % 0x7fffffff) {
    const start = seed % (text.length - 32);
    const pattern = text.toString('latin1', start, start + 4 + (patterns.length % 29));
    if (!/[\x80-\xff]/.test(pattern)) patterns.push(pattern);
  }
  return patterns;
}

function countByScanning(text: Buffer, pattern: string): number {
  let count = 0;
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) count++;
  return count;
}

/** Gives a run of wrk, whose `seconds` are per request. */
function loadOn(
  url: string,
  name: string,
  paths: string[],
): (duration: number) => { seconds: number } {
  const [script, list] = [scratch(`${name}.lua`), scratch(`${name}.txt`)];
  writeFileSync(script, WRK_SCRIPT);
  writeFileSync(list, paths.join('\n'));
  return (duration) => {
    const flags = ['-t1', `-c${CONNECTIONS}`, `-d${duration}s`, '-s', script];
    const { stdout } = run(peerCommand('wrk'), [...flags, url, '--', list]);
    const { seconds, errors } = JSON.parse(stdout.slice(stdout.lastIndexOf('{')));
    assert.equal(errors, 0);
    return { seconds };
  };
}

async function serverRows(): Promise<Row[]> {
  const text = readFileSync(corpus('code'));
  const patterns = patternsIn(text);
  const paths = patterns.map((pattern) => `/api/count?q=${encodeURIComponent(pattern)}`);
  const server = spawn(process.execPath, [SUFFIXKIT, 'serve', codeIndex(), '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const [line] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(String(line)) as RegExpExecArray;
    for (const [place, pattern] of patterns.slice(0, CHECKED_PATTERNS).entries()) {
      const answer = await (await fetch(url + paths[place])).json();
      assert.deepEqual(answer, { count: countByScanning(text, pattern) });
    }
    const loads = [loadOn(url, 'count', paths), loadOn(url, 'empty', ['/api/health'])];
    for (const warmUp of loads) warmUp(1);
    const [count, empty] = medians(
      () => loads[0](LOAD_SECONDS),
      () => loads[1](LOAD_SECONDS),
    );
    const rate = (seconds: number): string =>
      `${Math.round(1 / seconds).toLocaleString('en')} a second`;
    return [
      {
        what: `\`/api/count\` on the code index, varied patterns, ${CONNECTIONS} connections, no errors`,
        ours: rate(count.seconds),
        peer: `its empty route ${rate(empty.seconds)}`,
        result: empty.seconds / count.seconds,
        unit: 'x the rate',
        atLeast: 0.5,
      },
    ];
  } finally {
    server.kill();
  }
}

interface SearchBoxRun {
  seconds: number;
  slowSeconds: number;
  keptBytes: number;
}

function searchBoxJob(
  engine: string,
  job: string,
  path: string,
  count = RECORD_COUNT,
): () => SearchBoxRun {
  return () => runProbe<SearchBoxRun>('search-box', [engine, job, path, String(count)]);
}

/** Whatever starts a word is also a part of it, so we must find all that MiniSearch does. */
function checkAgainstMiniSearch(path: string): void {
  const books = booksFrom(path, RECORD_COUNT);
  const engines = [ENGINES.suffixkit(), ENGINES.minisearch()];
  for (const engine of engines) engine.add(books);
  for (const query of queriesFrom(books, CHECKED_PATTERNS, false)) {
    const [ours, theirs] = engines.map((engine) => new Set(engine.search(query, false, Infinity)));
    assert.ok(theirs.size > 0 && [...theirs].every((id) => ours.has(id)), query);
  }
}

function searchBoxRows(name: 'english' | 'scripts'): Row[] {
  const path = corpus(name);
  checkAgainstMiniSearch(path);
  const [build, type, typos, replace] = ['build', 'type', 'typos', 'replace'].map((job) =>
    medians(searchBoxJob('suffixkit', job, path), searchBoxJob('minisearch', job, path)),
  );
  const title = `\`RecordIndex\`, 20,000 records of ${name}`;
  const row = (
    what: string,
    [ours, peer]: SearchBoxRun[],
    figure: keyof SearchBoxRun,
    atMost = 1,
  ): Row =>
    timeRow(
      `${title}: ${what}`,
      ours[figure],
      { name: 'MiniSearch', seconds: peer[figure] },
      { atMost },
    );
  return [
    row('build', build, 'seconds'),
    {
      what: `${title}: memory kept`,
      ours: formatBytes(build[0].keptBytes),
      peer: `MiniSearch ${formatBytes(build[1].keptBytes)}`,
      result: build[0].keptBytes / build[1].keptBytes,
      unit: 'x the memory',
      atMost: 1,
    },
    row('median keystroke', type, 'seconds'),
    row('99th percentile', type, 'slowSeconds'),
    row('median keystroke with `typos`', typos, 'seconds'),
    row('99th percentile with `typos`', typos, 'slowSeconds'),
    row('1,000 replacements, each with a search', replace, 'seconds', 3),
  ];
}

function growthRow(): Row {
  const [small, large] = medians(
    searchBoxJob('suffixkit', 'build', corpus('english')),
    searchBoxJob('suffixkit', 'build', corpus('english'), 10 * RECORD_COUNT),
  );
  return {
    what: '`RecordIndex`, 200,000 records of english: build',
    ours: formatSeconds(large.seconds),
    peer: `20,000 records ${formatSeconds(small.seconds)}`,
    result: large.seconds / 10 / small.seconds,
    unit: 'x the time per record',
    atMost: 1.3,
  };
}

export const suite: Suite = {
  bundles: async (): Promise<Row[]> => [
    await bundleRow(['suffixArray'], 20, '(text) => suffixArray(text)[1]'),
    await bundleRow(['TextIndex'], 70, "(text) => TextIndex.from(text).count('a')"),
    await bundleRow(['RecordIndex', 'snippet'], 30, SEARCH_BOX_CALL),
  ],
  'search-box': (): Row[] => [...searchBoxRows('english'), growthRow()],
  'other-scripts': (): Row[] => searchBoxRows('scripts'),
  server: serverRows,
};
