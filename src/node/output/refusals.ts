// A copy must open in whatever opened its source. These are the files of which that cannot be promised.
import type { SuffixkitError } from '../../base/errors.js';
import type { Kind } from '../../text/kind.js';
import { storedBlocks } from '../input/blocks.js';
import { HEAD_BYTES, openContent } from '../input/compression/content.js';
import { containerOf, isParquet } from '../input/containers.js';
import type { InputFile } from '../input/input-file.js';
import { formatOfName } from '../input/listing/file-names.js';
import { type InputOptions, isRawFormat, isTableFormat } from '../input/options.js';
import { badInput, shownPath } from '../input/paths.js';
import { addNotice, type InputReport } from '../input/report.js';
import { decodeHead, sniffEncoding } from '../input/sniff-encoding.js';
import { sniffSequences } from '../input/sniff-format.js';
import { megatronFormat } from '../input/tokens/megatron.js';
import { readTokenHeader } from '../input/tokens/token-header.js';
import type { PlannedFile } from './plan.js';

const SYNTAX_BYTES = 256;

function refusal({ path }: { path: string }, predicate: string): SuffixkitError {
  return badInput(path, `${predicate}; nothing was written`);
}

async function readHead({ input, base, reading }: PlannedFile): Promise<Buffer> {
  const stored = storedBlocks(input, base, Buffer.allocUnsafe(HEAD_BYTES));
  const content = await openContent(stored, input.path, isRawFormat(reading.format));
  await content.close();
  return content.head;
}

/** The syntax of a file that was read as plain text, if it has one, and how it is read as such. */
function syntaxOf(
  { path, reading }: PlannedFile,
  head: Buffer,
): { name: string; mend?: string } | undefined {
  const named = formatOfName(path);
  if (isTableFormat(named)) return { name: 'a table', mend: '--field NAME reads a column' };
  const text = decodeHead(head, sniffEncoding(head, reading.encoding));
  const start = text.toString('latin1', 0, SYNTAX_BYTES);
  if (named === 'json' || named === 'jsonl' || /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(start)) {
    return { name: 'JSON', mend: '--field NAME reads its records' };
  }
  if (sniffSequences(text) === 'fastq')
    return { name: 'FASTQ', mend: '--format fastq reads its records' };
  return start.startsWith('<?xml') ? { name: 'XML' } : undefined;
}

function checkBinary(file: PlannedFile, head: Buffer, format: InputOptions['format']): void {
  const { reading, path } = file;
  const header = readTokenHeader(head);
  if (header && !reading.header) {
    throw refusal(
      file,
      `has an ${header.name} header, which a cut would leave wrong; read it without --format`,
    );
  }
  if (header && header.shape.length > 1) {
    throw refusal(
      file,
      `is an array of shape (${header.shape.join(', ')}), whose rows cannot lose tokens; save it flat, with a separator token`,
    );
  }
  if (isParquet(head))
    throw refusal(
      file,
      'is Parquet, which cuts of its raw bytes would break; read it without --format',
    );
  const container = header ? undefined : containerOf(head, path);
  if (container) throw refusal(file, `${container.is}, and cuts would break it; ${container.mend}`);
  if (reading.isGuess && format !== 'bytes') {
    throw refusal(
      file,
      'was taken for raw bytes, so a cut might fall inside a token; give --format u16 or u32, or --format bytes to cut anywhere',
    );
  }
}

/** Throws for a file whose copy would be of no use, even unchanged. */
export function checkCopyable(file: InputFile, base: string, kind: Kind): void {
  if (kind === 'bytes' || !megatronFormat(file, base)) return;
  throw refusal(
    file,
    'belongs with a Megatron .idx, which cannot be written; clean the text that it was made from, or a link to the .bin alone',
  );
}

/**
 * Throws for a file that would break if it lost some of its text. `format` is what the user gave to
 * the job itself: with `text`, `lines` or `bytes` they vouch that the file has no syntax to keep.
 */
export async function checkEditable(
  file: PlannedFile,
  format: InputOptions['format'],
  report: InputReport,
): Promise<void> {
  const { reading, path } = file;
  const isPlainText = reading.format === 'text' || reading.format === 'lines';
  if (!isPlainText && !isRawFormat(reading.format)) return;
  const head = await readHead(file);
  checkBinary(file, head, format);
  const syntax = isPlainText ? syntaxOf(file, head) : undefined;
  if (!syntax) return;
  if (format !== reading.format) {
    const mend = syntax.mend ? `${syntax.mend}, and ` : '';
    throw refusal(
      file,
      `is ${syntax.name} but was read as plain text, so cuts would break it; ${mend}--format ${reading.format} cuts it all the same`,
    );
  }
  addNotice(
    report,
    path,
    `${shownPath(path)} is ${syntax.name} but was cleaned as plain text, as --format says, so its copy may not parse`,
  );
}
