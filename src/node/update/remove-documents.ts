// Takes documents out of an index by name.
import { checkFlag, checkOptions, describe } from '../../base/arguments.js';
import { SuffixkitError } from '../../base/errors.js';
import type { Corpus } from '../../search/corpus.js';
import { widthOfKind } from '../../text/kind.js';
import { checkList } from '../../text/sequence.js';
import { shardsOf } from '../store/manifest.js';
import { fromList, readSourceList } from '../store/source-list.js';
import { counted } from '../words.js';
import { applyRemoval } from './apply-removal.js';
import { changeIndex, UPDATE_OPTION_NAMES, type UpdateOptions } from './change-index.js';
import { labelRuns, PieceSelection } from './find-pieces.js';

export interface RemoveOptions extends UpdateOptions {
  /** Rebuilds every shard that holds removed text, so that none of it stays on disk. */
  purge?: boolean;
}

/** What a removal did, and what the index holds after it. */
export interface RemoveResult {
  /** How many documents went. */
  removed: number;
  documents: number;
  /** The size of the documents: UTF-8 for text. */
  bytes: number;
}

function checkNames(names: string | Iterable<string>): Set<string> {
  const list = typeof names === 'string' ? [names] : [...checkList('names', names, 'strings')];
  const wrong = list.findIndex((name) => typeof name !== 'string');
  if (wrong < 0) return new Set(list);
  throw new TypeError(`names[${wrong}] must be a string, not ${describe(list[wrong])}`);
}

/** A name is that of a document, such as `notes.jsonl#7`, or the path of a file of records. */
function select(path: string, corpus: Corpus, names: Set<string>): PieceSelection {
  const lines = new Map<string, number[]>();
  for (const name of names) {
    const [, file, line] = /^(.*)#([1-9]\d*)$/s.exec(name) ?? [];
    if (file === undefined) continue;
    if (!lines.has(file)) lines.set(file, []);
    lines.get(file)?.push(Number(line));
  }
  const selection = new PieceSelection(corpus);
  const missing = new Set(names);
  for (const { shardIndex, first, past, label } of names.size > 0 ? labelRuns(corpus) : []) {
    for (const name of [label.name, label.path]) {
      if (name !== undefined && names.has(name) && selection.add(shardIndex, first, past))
        missing.delete(name);
    }
    if (label.line === undefined) continue;
    for (const line of lines.get(label.name as string) ?? []) {
      const piece = first + line - label.line;
      if (piece >= first && piece < past && selection.add(shardIndex, piece, piece + 1)) {
        missing.delete(`${label.name}#${line}`);
      }
    }
  }
  if (missing.size === 0) return selection;
  const [name] = missing;
  const others = missing.size > 1 ? ` (nor ${counted(missing.size - 1, 'other name')})` : '';
  throw new SuffixkitError(
    'BAD_INPUT',
    `${path} has no document named ${JSON.stringify(name)}${others}, so nothing was removed; give names as search -l prints them`,
  );
}

/**
 * Takes the documents with these names out of an index. It reads the names of all documents, and
 * writes a few times the size of those that go. If any name is not there, nothing changes.
 *
 * @example
 * import { writeFileSync } from 'node:fs';
 * import { buildIndex, removeDocuments } from 'suffixkit/node';
 *
 * writeFileSync('posts.jsonl', '{"text":"keep"}\n{"text":"drop"}\n');
 * await buildIndex('posts.jsonl', 'posts.sfx');
 * (await removeDocuments('posts.sfx', ['posts.jsonl#2'])).documents; // => 1
 */
export async function removeDocuments(
  path: string | URL,
  names: string | Iterable<string>,
  options?: RemoveOptions,
): Promise<RemoveResult> {
  const given = checkOptions(options, [...UPDATE_OPTION_NAMES, 'purge']);
  const upkeep = checkFlag('purge', given.purge) ? 'purge' : 'remove';
  const wanted = checkNames(names);
  return changeIndex(path, given, undefined, async (change) => {
    const { manifest } = change;
    const { corpus } = change.open(manifest);
    const pieces = select(change.path, corpus, wanted).ranges(shardsOf(manifest));
    const shardSizeOf = (batch: number): number | undefined =>
      fromList(
        manifest.batches[batch],
        (entry) => readSourceList(change.writer.folder, entry).shardSize,
      );
    const next = await applyRemoval(change, manifest, corpus, pieces, upkeep, shardSizeOf);
    await change.commit(next);
    const { documentCount, length, kind } = change.open(next).corpus;
    return {
      removed: corpus.documentCount - documentCount,
      documents: documentCount,
      bytes: length * widthOfKind(kind),
    };
  });
}
