import { listInputs } from '../../node/input/list-inputs.js';
import { readDocuments } from '../../node/input/read-documents.js';
import { describeReport } from '../../node/input/report.js';
import type { Kind } from '../../text/kind.js';
import { warn } from '../output.js';

const MAX_FILE_BYTES = 2 ** 28;

/** A pattern as it was typed. It goes by that text, unless it is a FASTA record with a name. */
export interface NamedPattern {
  name: string;
  text: string;
}

/** In any encoding and compression that a source may have. */
async function readText(path: string): Promise<string> {
  const options = { format: 'text' } as const;
  const { files, base, report } = await listInputs([path], options);
  if (!files[0]?.explicit) throw new TypeError(`${path} is a folder, and -f needs a file`);
  const blocks: Buffer[] = [];
  let length = 0;
  const write = (bytes: Uint8Array): void => {
    length += bytes.length;
    if (length > MAX_FILE_BYTES)
      throw new RangeError(`${path} is over the limit of 256 MiB for -f`);
    blocks.push(Buffer.from(bytes));
  };
  const ignore = (): void => {};
  await readDocuments(
    files,
    'text',
    { ...options, base },
    { begin: ignore, write, end: ignore },
    report,
  );
  for (const notice of describeReport(report)) warn(notice);
  return Buffer.concat(blocks).toString();
}

/** One pattern per line that is not empty; for DNA, one per record of a FASTA file will do too. */
export async function readPatternFile(path: string, kind: Kind): Promise<NamedPattern[]> {
  const content = await readText(path);
  if (kind === 'dna' && content.trimStart().startsWith('>')) {
    return content
      .split(/^\s*>/m)
      .slice(1)
      .map((record) => ({
        name: record.split(/\s/, 1)[0],
        text: record.replace(/^.*|\s/g, ''),
      }));
  }
  const lines = content.split(/\r?\n/);
  // Spaces are part of a pattern, except among bases and numbers.
  const texts = kind === 'text' || kind === 'bytes' ? lines : lines.map((line) => line.trim());
  return texts.filter((text) => text !== '').map((text) => ({ name: text, text }));
}
