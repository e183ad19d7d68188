import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildIndex, openIndex } from 'suffixkit/node';
import { expect, test } from 'vitest';
import { folderWith, suffixkit } from '../../support/command.js';
import { expectTidy } from './faults.js';
import { Disk, type Image, type Operation, readImage, record, writeImage } from './power-cut.js';

const FILLER = 'filler '.repeat(10);
const OLD = `bee,${FILLER},old`;
const NEW = `bee,${FILLER},newer`;
const NONE = 'no index';

/** The documents of a whole index, or else what is wrong with it. */
function contentOf(path: string): string {
  if (!existsSync(join(path, 'suffixkit.json'))) return NONE;
  let index: ReturnType<typeof openIndex<string>>;
  try {
    index = openIndex<string>(path);
    index.verify();
    const texts = Array.from({ length: index.documentCount }, (_, at) => index.document(at).text);
    expect(index.count('e')).toBe(texts.join().split('e').length - 1);
    return texts.sort().join();
  } catch (error) {
    return error.code ?? error.message;
  } finally {
    index?.close();
  }
}

/** Records `call`, made when disk/x.sfx is an index of `in`, and a file there has changed since. */
async function recordCall(call: string, name = 'x.sfx') {
  const cwd = folderWith({ 'in/a': 'old', 'in/b': 'bee', 'in/c': FILLER, more: 'extra' });
  const root = join(cwd, 'disk');
  const path = join(root, name);
  suffixkit(cwd, ['index', 'in', '-o', 'disk/x.sfx', '--shard-size', '60']);
  writeFileSync(join(cwd, 'in/a'), 'newer');
  const before = readImage(root);
  const operations = await record(cwd, call.replace('@', JSON.stringify(path)));

  // Were an operation missing from the record, the model would not end as the real folder did.
  const model = new Disk(root, before);
  for (const operation of operations) model.apply(operation);
  expect(model.current()).toEqual(readImage(root));

  function restore(image: Image): void {
    rmSync(root, { recursive: true });
    mkdirSync(root);
    writeImage(root, image);
  }

  /** What the index may hold after a cut at any step, and after one once the call has returned. */
  function outcomesOf(steps: Operation[]) {
    const seen = new Map<string, string>();
    const disk = new Disk(root, before);
    const cut = () =>
      Array.from(disk.afterPowerCut(), (image) => {
        const key = JSON.stringify(image);
        if (!seen.has(key)) {
          restore(image);
          seen.set(key, contentOf(path));
        }
        return seen.get(key);
      });
    cut();
    for (const step of steps) {
      disk.apply(step);
      cut();
    }
    const images: Image[] = [...seen.keys()].map((key) => JSON.parse(key));
    const imagesAfter = [...disk.afterPowerCut()];
    return { during: new Set(seen.values()), after: new Set(cut()), images, imagesAfter };
  }
  return { cwd, path, operations, restore, outcomesOf };
}

test.each([
  ['a first build', "buildIndex('in', @, { shardSize: 60 })", NONE, NEW],
  ['a rebuild', "buildIndex('in', @, { shardSize: 60 })", OLD, NEW],
  ['a compact rebuild', "buildIndex('in', @, { compact: true })", OLD, NEW],
  ['an append', "buildIndex('more', @, { append: true })", OLD, `bee,extra,${FILLER},old`],
  ['an update', 'updateIndex(@)', OLD, NEW],
  ['a remove', "removeDocuments(@, 'in/b')", OLD, `${FILLER},old`],
  ['a purge', "removeDocuments(@, 'in/b', { purge: true })", OLD, `${FILLER},old`],
])('a power cut in %s leaves the old index or the new one', async (_, call, old, wanted) => {
  const name = old === NONE ? 'new/er/x.sfx' : 'x.sfx';
  const { cwd, path, operations, restore, outcomesOf } = await recordCall(call, name);
  const { during, after, images } = outcomesOf(operations);
  expect(during).toEqual(new Set([old, wanted]));
  expect(after).toEqual(new Set([wanted]));

  // Neither the dead writer's lock nor its leftovers stand in the way of the next build.
  for (const image of [1, 2].map((third) => images[Math.floor((third * images.length) / 3)])) {
    restore(image);
    await buildIndex(join(cwd, 'in'), path, { shardSize: 60 });
    expect(contentOf(path)).toBe(NEW);
    expectTidy(path);
  }
});

test('the simulation notices a flush that is left out', async () => {
  const { path, operations, outcomesOf } = await recordCall("buildIndex('in', @)");
  const flushes = operations.filter(([call]) => call === 'flush');
  const without = (...gone: Operation[]) =>
    outcomesOf(operations.filter((step) => !gone.includes(step)));
  const [beforeManifest, ...afterManifest] = flushes.filter((flush) => flush[1] === path).slice(-3);
  const [shard, , manifest] = flushes.filter((flush) => flush[1] !== path);
  for (const flush of [shard, manifest, beforeManifest]) {
    expect(without(flush).during).toContain('INDEX_TRUNCATED');
  }
  expect(without(...afterManifest).after).toContain(OLD);
});

test('no purged text comes back after a power cut', async () => {
  const { operations, outcomesOf } = await recordCall(
    "removeDocuments(@, 'in/b', { purge: true })",
  );
  const holdsIt = (image: Image) => Object.values(image).some((hex) => hex?.includes('62656500'));
  const { images, imagesAfter } = outcomesOf(operations);
  expect(images.some(holdsIt)).toBe(true);
  expect(imagesAfter.some(holdsIt)).toBe(false);
});
