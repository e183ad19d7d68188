// A query reaches each source by one of two routes: through its index, or by reading it.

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

export interface IndexRoute {
  corpus: Corpus;
  /** Absent for an index that lives only in memory. */
  reference?(): IndexReference;
  stored?: StoredIndex;
}

export interface InputRoute {
  inputs: string[];
  list: InputList;
  options: InputOptions;
  /** What its sequences are taken for. */
  molecule?: Molecule;
}

export type Route = IndexRoute | InputRoute;

async function openRoute(source: Source, options: InputOptions): Promise<Route> {
  if ('index' in source) {
    const stored = openStoredIndex(source.index);
    return { corpus: stored.corpus, stored, reference: () => referenceTo(source.index, stored) };
  }
  const { listInputs } = await import('../../node/input/listing/list-inputs.js');
  try {
    return { inputs: source.inputs, list: await listInputs(source.inputs, options), options };
  } catch (error) {
    if (!(error instanceof SuffixkitError && error.code === 'BAD_INPUT')) throw error;
    const inputs = await (await import('./skip-binary.js')).withoutBinary(source.inputs, options);
    if (!inputs) throw error;
    return { inputs, list: await listInputs(inputs, options), options };
  }
}

/** Takes the plain files that -g rejects off a route. An index passes over them as it is searched. */
export function applyGlobs(route: Route, { admitsPath }: Compiled): void {
  if (!admitsPath || !('list' in route)) return;
  route.list.files = route.list.files.filter(({ path, pipe }) => pipe || admitsPath(path));
}

/** A query is compiled once, so all of its routes share one molecule. */
async function settleMolecule(routes: Route[]): Promise<Molecule | undefined> {
  const found = new Set<Molecule | undefined>();
  for (const route of routes) {
    if ('corpus' in route) {
      found.add(moleculeOf(route.corpus));
    } else {
      const { sniffMolecule } = await import('../../node/input/sniff-molecule.js');
      found.add(await sniffMolecule(route.list, route.options));
    }
  }
  const [molecule] = found.size > 1 ? (['mixed'] as const) : found;
  for (const route of routes) if ('list' in route) route.molecule = molecule;
  return molecule;
}

/** Opens every source before any is searched, so that a mistake in the last one costs no time. */
export async function openRoutes(
  paths: string[],
  flags: InputOptions,
): Promise<{ kind: Kind; routes: Route[]; molecule?: Molecule }> {
  const options = checkInputOptions(flags);
  const routes: Route[] = [];
  const checkKind = sameKindCheck();
  let kind: Kind = 'text';
  for (const source of groupSources(paths)) {
    const route = await openRoute(source, options);
    kind = ('corpus' in route ? route.corpus : route.list).kind;
    checkKind(source, kind);
    routes.push(route);
  }
  return { kind, routes, molecule: kind === 'dna' ? await settleMolecule(routes) : undefined };
}
