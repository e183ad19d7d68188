import { accessSync, constants, existsSync, realpathSync, writeFileSync } from 'node:fs';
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
import { writeFailed } from '../../node/file-errors.js';
import { checkInputOptions, type InputOptions } from '../../node/input/options.js';
import { openWholeDocuments } from '../../node/whole-documents.js';
import { SuffixkitError } from '../../text/errors.js';
import type { Kind } from '../../text/kind.js';
import { examples, integer, jsonOption, withInputOptions } from '../options.js';
import { print, printJson, reportFound, warn } from '../output.js';
import { openSources } from '../sources.js';
import { safe } from '../terminal.js';

interface Flags extends InputOptions, MatchSettings {
  json?: boolean;
  plot?: string;
}

function checkDna(path: string, kind: Kind): void {
  if (kind === 'dna') return;
  throw new SuffixkitError(
    'BAD_INPUT',
    `${path} holds ${kind}, not sequences; give FASTA or FASTQ, or an index of them (--format fasta forces it)`,
  );
}

/** Refuses before the search what would fail after it, or overwrite an input. */
function checkPlotPath(path: string, inputs: string[]): void {
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw writeFailed(path, error);
  }
  const isSame = (input: string): boolean =>
    existsSync(input) && realpathSync(input) === realpathSync(path);
  if (existsSync(path) && inputs.some(isSame)) {
    throw new SuffixkitError('OUTPUT_EXISTS', `${path} is an input; give --plot another name`);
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

async function run(referencePath: string, queryPath: string, flags: Flags): Promise<void> {
  if (referencePath === '-' && queryPath === '-') {
    throw new RangeError('standard input can be the reference or the query, not both');
  }
  const { plot } = flags;
  if (plot !== undefined) checkPlotPath(plot, [referencePath, queryPath]);
  const queries = await openWholeDocuments(queryPath, checkInputOptions(flags));
  checkDna(queryPath, queries.kind);
  const corpus = await openSources([referencePath], flags);
  checkDna(referencePath, corpus.kind);

  const references = Array.from({ length: corpus.documentCount }, (_, document) => ({
    name: corpus.name(document),
    length: corpus.documentLength(document),
  }));
  const formatRow = rowFormatter(references);
  // Without a plot, a query is forgotten once it is printed: there may be millions of reads.
  const records = new Map<number, Axis['records'][number]>();
  const plotted: MaximalMatch[] = [];
  let [queryCount, isFound] = [0, false];
  const finder = new MatchFinder(corpus, flags, (query, strand, matches) => {
    const queryName = records.get(query)?.name as string;
    if (plot === undefined) records.delete(query - 1);
    if (!flags.json) print(`> ${safe(queryName)}${strand === '-' ? ' Reverse' : ''}`);
    for (const match of matches) {
      isFound = true;
      if (plot !== undefined) plotted.push(match);
      if (!flags.json) print(formatRow(match));
      else printJson({ referenceName: references[match.reference].name, queryName, ...match });
    }
  });
  const notices = await queries.read(MAX_QUERY_BASES, (name, bases) => {
    records.set(queryCount++, { name, length: bases.length });
    finder.add(bases);
  });
  finder.flush();
  for (const notice of notices) warn(notice);
  if (plot !== undefined) {
    const across = { title: referencePath, records: references };
    writePlot(
      plot,
      drawDotPlot(across, { title: queryPath, records: [...records.values()] }, plotted),
    );
  }
  reportFound(isFound);
}

export function command(): Command {
  return withInputOptions(new Command('mums'))
    .description("list the maximal exact matches between genomes, in MUMmer's format")
    .argument('<reference>', 'a FASTA file, or an index of some')
    .argument('<query>', 'a FASTA or FASTQ file; - is standard input')
    .addOption(
      new Option('--mode <mode>', 'unique in both, unique in the reference, or all')
        .choices(MATCH_MODES)
        .default('reference'),
    )
    .option('--min-length <n>', 'the shortest match', integer(1), DEFAULT_MIN_LENGTH)
    .option('--both-strands', "match each query's reverse complement too", false)
    .option('--plot <file.svg>', 'draw a dot plot as well')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'suffixkit mums k12.fasta dh1.fasta --both-strands --plot dots.svg',
        'suffixkit mums k12.sfx contigs.fa.gz --mode mum --min-length 50',
      ),
    )
    .action(run);
}
