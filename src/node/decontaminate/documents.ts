// The documents of files and of indexes, in the form in which they are compared.
import { setImmediate } from 'node:timers/promises';
import { LooseText } from '../../analysis/contamination/loose-text.js';
import type { Corpus } from '../../search/corpus.js';
import { toUpperCase } from '../../search/shard/soft-mask.js';
import type { Kind } from '../../text/kind.js';
import { respell } from '../../text/molecule.js';
import type { DocumentSink } from '../input/sink.js';
import { documentBlocks } from '../store/document-blocks.js';

const PAUSE_BYTES = 2 ** 18;

/** How the sources and the tests are compared. It is plain JSON. */
export interface Comparison {
  /** Of the sources. */
  kind: Kind;
  /** In symbols. */
  minLength: number;
  loose: boolean;
}

/** Wraps a sink so that it gets loose text, or sequences as upper-case DNA, where that is what is compared. */
export function comparedSink({ kind, loose }: Comparison, sink: DocumentSink): DocumentSink {
  if (kind === 'dna') {
    return { ...sink, write: (bytes) => sink.write(respell(toUpperCase(bytes), 'dna')) };
  }
  if (!loose) return sink;
  const text = new LooseText(sink.write);
  return {
    ...sink,
    write: (bytes) => text.write(bytes),
    end(): void {
      text.end();
      sink.end();
    },
  };
}

/** Streams the documents `[first, end)` of an index, as `readDocuments` does those of files. */
export async function readCorpus(
  corpus: Corpus,
  first: number,
  end: number,
  sink: DocumentSink,
): Promise<void> {
  let sincePause = 0;
  async function pause(): Promise<void> {
    sincePause = 0;
    await setImmediate();
    await sink.drain?.();
  }
  for (let document = first; document < end; document++) {
    const label = corpus.label(document);
    sink.begin({ ...label, name: label.name ?? String(document) });
    for (const block of documentBlocks(corpus, document, 'read')) {
      sink.write(block);
      sincePause += block.length;
      if (sincePause >= PAUSE_BYTES) await pause();
    }
    sink.end();
    if (++sincePause >= PAUSE_BYTES) await pause();
  }
}
