// What sequence files hold, going by their starts, for a search that reads them only once.
import { toUpperCase } from '../../search/shard/soft-mask.js';
import { classifyMolecule, type Molecule } from '../../text/molecule.js';
import type { InputList } from './listing/list-inputs.js';
import { sniffKind } from './listing/sniff-kind.js';
import type { InputOptions } from './options.js';
import { readDocuments } from './read-documents.js';
import { createReport } from './report.js';
import type { DocumentSink } from './sink.js';

const SAMPLED_FILES = 8;
/** Of each file. */
const SAMPLED_RECORDS = 16;
const SAMPLED_BYTES = 2 ** 16;

/** Adds the first part of each of a file's first records to `samples`. */
function sampler(samples: Uint8Array[]): DocumentSink {
  let [records, bytes, isStart] = [0, 0, false];
  return {
    get done(): boolean {
      return records >= SAMPLED_RECORDS || bytes >= SAMPLED_BYTES;
    },
    begin(): void {
      isStart = true;
    },
    write(letters: Uint8Array): void {
      if (isStart) samples.push(toUpperCase(letters.subarray(0, SAMPLED_BYTES)));
      isStart = false;
      bytes += letters.length;
    },
    end(): void {
      records++;
    },
  };
}

export async function sniffMolecule(list: InputList, options: InputOptions): Promise<Molecule> {
  const { files, base } = list;
  const samples: Uint8Array[] = [];
  const count = Math.min(files.length, SAMPLED_FILES);
  for (let at = 0; at < count; at++) {
    const file = files[Math.round((at * (files.length - 1)) / Math.max(count - 1, 1))];
    // This keeps the start of a pipe in `file`, so that it can be read here and again.
    if (file.pipe && file.pipe.head === undefined) await sniffKind(file, base, options);
    const start = file.pipe ? { ...file, pipe: { head: file.pipe.head } } : file;
    const reading = { ...options, base, skipBadRecords: false, blockBytes: SAMPLED_BYTES };
    // The start of a pipe ends anywhere, and the search itself reports any real fault.
    await readDocuments([start], 'dna', reading, sampler(samples), createReport()).catch(() => {});
  }
  return classifyMolecule(samples, (letter) => samples.some((sample) => sample.includes(letter)));
}
