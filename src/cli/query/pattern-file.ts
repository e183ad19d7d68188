import { existsSync, statSync } from 'node:fs';
import { openWholeDocuments } from '../../node/whole-documents.js';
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
  if (existsSync(path) && statSync(path).isDirectory()) {
    throw new TypeError(`${path} is a folder, and -f needs a file`);
  }
  let text = '';
  const file = await openWholeDocuments(path, { format: 'text' });
  const notices = await file.read(MAX_FILE_BYTES, (_, bytes) => {
    text += Buffer.from(bytes).toString();
  });
  for (const notice of notices) warn(notice);
  return text;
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
