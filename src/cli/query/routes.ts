// A query reaches each source by one of two routes: through its index, or by reading it.
import type { InputList } from '../../node/input/listing/list-inputs.js';
import { checkInputOptions, type InputOptions } from '../../node/input/options.js';
import { groupSources, type Source, sameKindCheck } from '../../node/sources.js';
import { openStoredIndex } from '../../node/store/stored-index.js';
import type { Corpus } from '../../search/corpus.js';
import type { Kind } from '../../text/kind.js';

export type Route = { corpus: Corpus } | { list: InputList; options: InputOptions };

async function openRoute(source: Source, options: InputOptions): Promise<Route> {
  if ('index' in source) return { corpus: openStoredIndex(source.index).corpus };
  const { listInputs } = await import('../../node/input/listing/list-inputs.js');
  return { list: await listInputs(source.inputs, options), options };
}

/** Opens every source before any is searched, so that a mistake in the last one costs no time. */
export async function openRoutes(
  paths: string[],
  flags: InputOptions,
): Promise<{ kind: Kind; routes: Route[] }> {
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
  return { kind, routes };
}
