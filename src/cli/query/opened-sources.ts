// The sources of a query: indexes, and plain files, which are read as they are.

import { SuffixkitError } from '../../base/errors.js';
import type { InputList } from '../../node/input/listing/list-inputs.js';
import { checkInputOptions, type InputOptions } from '../../node/input/options.js';
import type { Compiled } from '../../node/query/compile-patterns.js';
import { type IndexReference, referenceTo } from '../../node/query/index-reference.js';
import { groupSources, type Source, sameKindCheck } from '../../node/sources.js';
import { openStoredIndex, type StoredIndex } from '../../node/store/stored-index.js';
import type { Corpus } from '../../search/corpus.js';
import { moleculeOf } from '../../search/molecule.js';
import type { Kind } from '../../text/kind.js';
import type { Molecule } from '../../text/molecule.js';

export interface OpenedIndex {
  corpus: Corpus;
  /** Absent for an index that lives only in memory. */
  reference?(): IndexReference;
  stored?: StoredIndex;
}

export interface OpenedFiles {
  inputs: string[];
  list: InputList;
  options: InputOptions;
  /** What its sequences are taken for. */
  molecule?: Molecule;
}

export type OpenedSource = OpenedIndex | OpenedFiles;

async function openSource(
  source: Source,
  options: InputOptions,
  isLive: boolean,
): Promise<OpenedSource> {
  if ('index' in source) {
    const stored = openStoredIndex(source.index);
    return { corpus: stored.corpus, stored, reference: () => referenceTo(source.index, stored) };
  }
  const { listInputs } = await import('../../node/input/listing/list-inputs.js');
  try {
    return {
      inputs: source.inputs,
      list: await listInputs(source.inputs, { ...options, isLive }),
      options,
    };
  } catch (error) {
    if (!(error instanceof SuffixkitError && error.code === 'BAD_INPUT')) throw error;
    const inputs = await (await import('./skip-binary.js')).withoutBinary(source.inputs, options);
    if (!inputs) throw error;
    return { inputs, list: await listInputs(inputs, options), options };
  }
}

/** Takes the plain files that -g rejects off a source. An index passes over them as it is searched. */
export function applyGlobs(source: OpenedSource, { admitsPath }: Compiled): void {
  if (!admitsPath || !('list' in source)) return;
  source.list.files = source.list.files.filter(({ path, pipe }) => pipe || admitsPath(path));
}

/** A query is compiled once, so all of its sources share one molecule. */
async function settleMolecule(sources: OpenedSource[]): Promise<Molecule | undefined> {
  const found = new Set<Molecule | undefined>();
  for (const source of sources) {
    if ('corpus' in source) {
      found.add(moleculeOf(source.corpus));
    } else {
      const { sniffMolecule } = await import('../../node/input/sniff-molecule.js');
      found.add(await sniffMolecule(source.list, source.options));
    }
  }
  const [molecule] = found.size > 1 ? (['mixed'] as const) : found;
  for (const source of sources) if ('list' in source) source.molecule = molecule;
  return molecule;
}

/**
 * Opens every source before any is searched, so that a mistake in the last one costs no time.
 * With `isLive`, standard input is searched as its lines arrive.
 */
export async function openQuerySources(
  paths: string[],
  flags: InputOptions,
  isLive: boolean = false,
): Promise<{ kind: Kind; sources: OpenedSource[]; molecule?: Molecule }> {
  const options = checkInputOptions(flags);
  const sources: OpenedSource[] = [];
  const checkKind = sameKindCheck();
  let kind: Kind = 'text';
  for (const given of groupSources(paths)) {
    const source = await openSource(given, options, isLive);
    kind = ('corpus' in source ? source.corpus : source.list).kind;
    checkKind(given, kind);
    sources.push(source);
  }
  return { kind, sources, molecule: kind === 'dna' ? await settleMolecule(sources) : undefined };
}
