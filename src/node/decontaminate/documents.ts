// The documents of files and of indexes, in the form in which they are compared.
import { setImmediate } from 'node:timers/promises';
import { LooseText } from '../../analysis/contamination/loose-text.js';
import type { Corpus } from '../../search/corpus.js';
import { toUpperCase } from '../../search/shard/soft-mask.js';
import type { Kind } from '../../text/kind.js';
import { respell } from '../../text/molecule.js';
import { viewBytes } from '../../text/sequence.js';
import { wholeLength } from '../../text/utf8.js';
import type { DocumentSink } from '../input/sink.js';

const BLOCK_SYMBOLS = 2 ** 18;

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
  for (let document = first; document < end; document++) {
    const label = corpus.label(document);
    sink.begin({ ...label, name: label.name ?? String(document) });
    const length = corpus.documentLength(document);
    let offset = 0;
    do {
      let block = corpus.read(document, offset, offset + BLOCK_SYMBOLS);
      if (corpus.kind === 'text' && offset + block.length < length)
        block = block.subarray(0, wholeLength(block));
      sink.write(viewBytes(block));
      offset += block.length;
      sincePause += block.length + 1;
      if (sincePause < BLOCK_SYMBOLS) continue;
      sincePause = 0;
      await setImmediate();
      await sink.drain?.();
    } while (offset < length);
    sink.end();
  }
}
