import { accessSync, constants, existsSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Command, Option } from 'commander';
import { type Axis, drawDotPlot } from '../../analysis/mums/dot-plot.js';
import {
  DEFAULT_MIN_LENGTH,
  MATCH_MODES,
  MAX_QUERY_BASES,
  MatchFinder,
  type MatchSettings,
  type MaximalMatch,
} from '../../analysis/mums/match-finder.js';
import { asDna, notBases } from '../../analysis/mums/reference.js';
import { SuffixkitError } from '../../base/errors.js';
import { writeFailed } from '../../node/file-errors.js';
import { checkInputOptions, type InputOptions } from '../../node/input/options.js';
import { toUpperCase } from '../../search/shard/soft-mask.js';
import { sourceOf } from '../../text/document-label.js';
import type { Kind } from '../../text/kind.js';
import { isProtein, SAMPLED_LETTERS } from '../../text/molecule.js';
import {
  examples,
  integer,
  jsonOption,
  outputPath,
  withInputOptions,
} from '../arguments/options.js';
import { print, printJson, reportFound, warn } from '../output/output.js';
import { safe } from '../output/terminal.js';
import { openSources } from '../sources/sources.js';
import { openWholeDocuments } from '../sources/whole-documents.js';

interface Flags extends InputOptions, Omit<MatchSettings, 'bothStrands'> {
  bothStrands?: boolean;
  json?: boolean;
  plot?: string;
}

type Sequence = Axis['records'][number] & { source?: string };

function checkDna(path: string, kind: Kind): void {
  if (kind === 'dna') return;
  throw new SuffixkitError(
    'BAD_INPUT',
    `${path} holds ${kind}, not sequences; give FASTA or FASTQ, or an index of them (--format fasta forces it)`,
  );
}

/** Refuses before the search what would fail after it, or overwrite anything but a plot. */
function checkPlotPath(path: string, inputs: string[]): void {
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw writeFailed(path, error);
  }
  if (/\.(png|pdf|jpe?g|e?ps)$/i.test(path)) warn(`the plot is SVG, though it is named ${path}`);
  if (!existsSync(path)) return;
  const isSame = (input: string): boolean =>
    existsSync(input) && realpathSync(input) === realpathSync(path);
  const refusal = (problem: string): SuffixkitError =>
    new SuffixkitError('OUTPUT_EXISTS', `${path} ${problem}; give --plot another name`);
  const stats = statSync(path);
  if (inputs.some(isSame)) throw refusal('is an input');
  if (stats.isDirectory()) throw refusal('is a folder');
  if (stats.isFile() && stats.size > 0 && !/\.svg$/i.test(path)) {
    throw refusal('exists and is not an .svg file, so it is not overwritten');
  }
}

function writePlot(path: string, svg: string): void {
  try {
    writeFileSync(path, svg);
  } catch (error) {
    throw writeFailed(path, error);
  }
}

/**
 * As `mummer -c`: positions count from 1, a reverse match is given by its last base in the query,
 * and the reference record is named only where there are several.
 */
function rowFormatter(references: Axis['records']): (match: MaximalMatch) => string {
  const width = references.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  const column = (number: number): string => String(number).padStart(8);
  return ({ reference, referenceStart, queryStart, length, strand }) => {
    const name =
      references.length > 1 ? `  ${safe(references[reference].name.padEnd(width))}  ` : '';
    const queryPosition = queryStart + (strand === '+' ? 1 : length);
    return `${name}${column(referenceStart + 1)}  ${column(queryPosition)}  ${column(length)}`;
  };
}

/** The matches of one strand of the query `name`. */
interface Group<Matches = Iterable<MaximalMatch>> {
  name: string;
  source?: string;
  strand: MaximalMatch['strand'];
  matches: Matches;
}

/** The printer tells whether the group had a match. */
function groupPrinter(references: Sequence[], json = false): (group: Group) => boolean {
  const formatRow = rowFormatter(references);
  const recordOf = (group: Group, match: MaximalMatch): object => {
    const { reference, referenceStart, query, queryStart, length, strand } = match;
    const place = (
      document: number,
      { name, source }: Group | Sequence,
      byteStart: number,
    ): object => ({
      document,
      name,
      source,
      byteStart,
      byteEnd: byteStart + length,
    });
    return {
      reference: place(reference, references[reference], referenceStart),
      query: place(query, group, queryStart),
      length,
      strand,
    };
  };
  return (group) => {
    const { name, strand, matches } = group;
    let isFound = false;
    if (!json) print(`> ${safe(name)}${strand === '-' ? ' Reverse' : ''}`);
    for (const match of matches) {
      isFound = true;
      if (json) printJson(recordOf(group, match));
      else print(formatRow(match));
    }
    return isFound;
  };
}

async function run(referencePath: string, queryPath: string, flags: Flags): Promise<void> {
  if (referencePath === '-' && queryPath === '-') {
    throw new RangeError('standard input can be the reference or the query, not both');
  }
  const { plot } = flags;
  if (plot !== undefined) checkPlotPath(plot, [referencePath, queryPath]);
  const queries = await openWholeDocuments(queryPath, checkInputOptions(flags));
  checkDna(queryPath, queries.kind);
  const { corpus } = await openSources([referencePath], flags);
  checkDna(referencePath, corpus.kind);

  const references = Array.from({ length: corpus.documentCount }, (_, document) => ({
    name: corpus.name(document),
    source: sourceOf(corpus.label(document)),
    length: corpus.documentLength(document),
  }));
  const printGroup = groupPrinter(references, flags.json);
  // Without a plot, a query is forgotten once it is printed: there may be millions of reads.
  const records = new Map<number, Sequence>();
  // With one, the rows wait for it, since a closed pipe ends the command.
  const held: Group<MaximalMatch[]>[] = [];
  let [queryCount, isFound] = [0, false];
  const settings = { ...flags, bothStrands: flags.bothStrands === true };
  const finder = new MatchFinder(
    asDna(referencePath, corpus),
    settings,
    (query, strand, matches) => {
      const { name, source } = records.get(query) as Sequence;
      if (plot !== undefined)
        return void held.push({ name, source, strand, matches: [...matches] });
      records.delete(query - 1);
      isFound = printGroup({ name, source, strand, matches }) || isFound;
    },
  );
  const notices = await queries.read(MAX_QUERY_BASES, (name, bases, source) => {
    if (queryCount === 0 && isProtein(toUpperCase(bases.subarray(0, SAMPLED_LETTERS))))
      throw notBases(queryPath);
    records.set(queryCount++, { name, source, length: bases.length });
    finder.add(bases);
  });
  finder.flush();
  for (const notice of notices) warn(notice);
  if (plot !== undefined) {
    const across = { title: referencePath, records: references };
    const up = { title: queryPath, records: [...records.values()] };
    const matches = held.flatMap((group) => group.matches);
    writePlot(plot, drawDotPlot(across, up, matches));
    for (const group of held) isFound = printGroup(group) || isFound;
  }
  reportFound(isFound);
}

export function command(): Command {
  const mums = new Command('mums')
    .description("list the maximal exact matches between genomes, in MUMmer's format")
    .argument('<reference>', 'a FASTA file or an index')
    .argument('<query>', 'a FASTA or FASTQ file, or an index; - is standard input')
    .addOption(
      new Option('--mode <mode>', 'matches unique in both, in the reference, or all')
        .choices(MATCH_MODES)
        .default('reference'),
    )
    .option('--min-length <k>', 'the shortest match, in bases', integer(1), DEFAULT_MIN_LENGTH)
    .option('--both-strands', "match each query's reverse complement too")
    .option('--plot <file>', 'draw a dot plot as well, in SVG', outputPath)
    .addOption(jsonOption());
  return withInputOptions(mums)
    .addHelpText(
      'after',
      examples(
        'suffixkit mums k12.fasta dh1.fasta --both-strands --plot dots.svg',
        'suffixkit mums k12.sfx contigs.fa.gz --mode mum --min-length 50',
      ),
    )
    .action(run);
}
