import type { NamedPattern } from '../../node/query/compile-patterns.js';
import { hasLines, type Kind } from '../../text/kind.js';
import { readTextFile } from '../sources/text-file.js';

/** One pattern per line that is not empty; for DNA, one per record of a FASTA file will do too. */
export async function readPatternFile(path: string, kind: Kind): Promise<NamedPattern[]> {
  const content = await readTextFile(path, '-f');
  if (kind === 'dna' && content.trimStart().startsWith('>')) {
    return content
      .split(/^\s*>/m)
      .slice(1)
      .map((record) => ({
        name: record.split(/[\t\r\n]/, 1)[0].trim(),
        text: record.replace(/^.*|\s/g, ''),
      }));
  }
  const lines = content.split(content.includes('\n') ? /\r?\n/ : '\r');
  // Spaces are part of a pattern, except among bases and numbers.
  const texts = hasLines(kind) ? lines : lines.map((line) => line.trim());
  return texts.filter((text) => text !== '').map((text) => ({ name: text, text }));
}
