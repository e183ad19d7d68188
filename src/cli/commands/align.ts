import { statSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { ALIGN_MODES, type AlignOptions, align } from '../../align/alignment/align.js';
import { SuffixkitError } from '../../base/errors.js';
import { checkInputOptions, type InputOptions } from '../../node/input/options.js';
import { isStringKind } from '../../text/kind.js';
import { classifyMolecule } from '../../text/molecule.js';
import type { Span } from '../../text/sequence.js';
import { decodeUtf8, utf8Length } from '../../text/utf8.js';
import { examples, integer, jsonOption, withInputOptions } from '../arguments/options.js';
import { loadScoreMatrix } from '../arguments/score-matrix.js';
import { type LaidSequence, layOutAlignment } from '../output/alignment-layout.js';
import { print, printJson, reportFound, warn } from '../output/output.js';
import { openWholeDocuments } from '../sources/whole-documents.js';

const MAX_FILE_BYTES = 2 ** 25;

interface Flags extends InputOptions, Omit<AlignOptions, 'score' | 'gap'> {
  matrix?: string;
  literal?: boolean;
  width: number;
  json?: boolean;
}

interface Given {
  text: string;
  /** It is a FASTA or FASTQ record, in which case does not count. */
  isRecord: boolean;
}

function score(value: string): number {
  if (value.trim() !== '' && Number.isFinite(Number(value))) return Number(value);
  throw new InvalidArgumentError('Give a number.');
}

function penalty(value: string): number {
  if (score(value) <= 0) return Number(value);
  throw new InvalidArgumentError(`Scores are added up, so give a penalty as -${Number(value)}.`);
}

function isFile(argument: string): boolean {
  try {
    return argument === '-' || !statSync(argument).isDirectory();
  } catch {
    return false;
  }
}

/** A mistyped file name must not be aligned as if it were the sequence. */
function looksLikeFile(argument: string): boolean {
  return /^\S+\.(txt|fa|fna|faa|fasta|fq|fastq|gz|zst)$|^\.{0,2}\/\S+$/i.test(argument);
}

/** The one document of a file: a record, or text without its last line end. */
async function readSequence(path: string, flags: Flags): Promise<Given> {
  const documents = await openWholeDocuments(path, checkInputOptions(flags));
  if (!isStringKind(documents.kind)) {
    throw new SuffixkitError(
      'BAD_INPUT',
      `${path} holds ${documents.kind}; align takes text or sequences`,
    );
  }
  let text: string | undefined;
  const notices = await documents.read(MAX_FILE_BYTES, (_, bytes) => {
    if (text !== undefined) {
      throw new SuffixkitError('BAD_INPUT', `${path} holds several records; give a file with one`);
    }
    text = decodeUtf8(bytes);
  });
  for (const notice of notices) warn(notice);
  if (!text) warn(`${path} holds no sequence, so an empty one is aligned`);
  return { text: (text ?? '').replace(/\r?\n$/, ''), isRecord: documents.kind === 'dna' };
}

async function toSequence(argument: string, flags: Flags): Promise<Given> {
  if (flags.literal) return { text: argument, isRecord: false };
  if (isFile(argument)) return readSequence(argument, flags);
  if (!looksLikeFile(argument)) return { text: argument, isRecord: false };
  throw new SuffixkitError(
    'READ_FAILED',
    `there is no file ${argument}; --literal aligns the name itself`,
  );
}

/** Only ASCII letters change, so every offset stays as it is. */
function toUpperCase(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** If one is DNA and the other RNA, `a` is spelt as `b` is, since T and U are the same base. */
function spellAlike([a, b]: string[]): string[] {
  const molecules = [a, b].map((text) => {
    const letters = Buffer.from(text);
    return classifyMolecule([letters], (letter) => letters.includes(letter));
  });
  const [from, to] = molecules[1] === 'rna' ? 'TU' : 'UT';
  const differ = molecules.includes('dna') && molecules.includes('rna');
  if (!differ || !a.includes(from) || !b.includes(to)) return [a, b];
  warn(`one sequence is DNA and the other RNA, so each ${from} of a is read as ${to}`);
  return [a.replaceAll(from, to), b];
}

/** Other aligners take penalties as positive numbers, which here would reward a mismatch. */
function checkSigns({ match = 1, mismatch = -1 }: Flags): void {
  if (mismatch > 0) {
    warn(
      `scores are added up and penalties are negative, so --mismatch ${mismatch} rewards a mismatch; for a penalty, give --mismatch -${mismatch}`,
    );
  } else if (match < 0 && match <= mismatch) {
    warn(
      `scores are added up and penalties are negative, so --match ${match} makes a match no better than a mismatch`,
    );
  }
}

function toBytes(text: string, { start, end }: Span): { byteStart: number; byteEnd: number } {
  return { byteStart: utf8Length(text.slice(0, start)), byteEnd: utf8Length(text.slice(0, end)) };
}

function toLaid(text: string, { start }: Span): LaidSequence {
  return { characters: [...text], start: [...text.slice(0, start)].length };
}

async function run(first: string, second: string, flags: Flags): Promise<void> {
  if (first === '-' && second === '-' && !flags.literal) {
    throw new RangeError('standard input can be only one of the two sequences');
  }
  checkSigns(flags);
  const given = [await toSequence(first, flags), await toSequence(second, flags)];
  const { mode, match, mismatch, gapOpen, gapExtend } = flags;
  const matrix = flags.matrix === undefined ? undefined : await loadScoreMatrix(flags.matrix);
  const hasRecord = given.some(({ isRecord }) => isRecord);
  const ignoresCase = hasRecord || matrix?.hasLowerCase === false;
  const texts = given.map(({ text }) => (ignoresCase ? toUpperCase(text) : text));
  const [a, b] = hasRecord && !matrix ? spellAlike(texts) : texts;
  const pairScores = matrix ? { score: matrix.score } : { match, mismatch };
  const found = align(a, b, { mode, gapOpen, gapExtend, ...pairScores });
  if (flags.json) printJson({ ...found, a: toBytes(a, found.a), b: toBytes(b, found.b) });
  else {
    print(`score: ${Number(found.score.toPrecision(15))}\ncigar: ${found.cigar || '*'}`);
    const blocks = layOutAlignment(
      toLaid(a, found.a),
      toLaid(b, found.b),
      found.cigar,
      flags.width,
    );
    for (const block of blocks) print(`\n${block}`);
  }
  reportFound(mode !== 'local' || found.cigar !== '');
}

export function command(): Command {
  const alignCommand = new Command('align')
    .description('align two sequences: score, CIGAR and the alignment laid out')
    .argument('<a>', 'a file with one text or record, or else the sequence itself')
    .argument('<b>', 'the same; - is standard input')
    .addOption(
      new Option('--mode <mode>', 'all of both, the best part of each, or all of a within b')
        .choices(ALIGN_MODES)
        .default('global'),
    )
    .option('--match <score>', 'for two equal characters', score, 1)
    .option('--mismatch <score>', 'for two different characters; a penalty is negative', score, -1)
    .addOption(
      new Option(
        '--matrix <file>',
        "BLOSUM62, PAM250 or the like, or a file in NCBI's format",
      ).conflicts(['match', 'mismatch']),
    )
    .option('--gap-open <score>', 'once for each gap', penalty, 0)
    .option('--gap-extend <score>', 'for each character of a gap', penalty, -1)
    .option('--literal', 'take a and b as sequences, even if they name files')
    .option('--width <n>', 'columns in a block of the layout', integer(1), 60)
    .addOption(jsonOption());
  return withInputOptions(alignCommand)
    .addHelpText(
      'after',
      examples(
        'suffixkit align kitten sitting',
        'suffixkit align GATTACA gene.fasta --mode semi-global',
        'suffixkit align HEAGAWGHEE PAWHEAE --matrix BLOSUM62 --gap-open -11 --mode local',
        'suffixkit align a.fa b.fa --mode local --match 2 --mismatch -3 --gap-open -5 --gap-extend -2',
      ),
    )
    .action(run);
}
