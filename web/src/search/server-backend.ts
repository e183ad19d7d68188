// The backend over the JSON API of `suffixkit serve`.
import type { Kind } from 'suffixkit';
import { queryString } from '../address.js';
import { counted } from '../format.js';
import {
  type Backend,
  type Corpus,
  type Excerpt,
  type Hit,
  hasLines,
  holdsTokens,
  type Input,
  type Output,
  type Question,
  type RequestName,
  type Stretch,
  type Summary,
} from './backend.js';

type Parameters = Record<string, string | number | undefined>;
type Handlers = {
  [Name in RequestName]: (input: Input<Name>, signal: AbortSignal) => Promise<Output<Name>>;
};
/** As the API writes it, with offsets in bytes. */
type Sent<Value> = Omit<Value, 'start' | 'end'> & { byteStart: number; byteEnd: number };

interface SentRepeat {
  text: string;
  length: number;
  count: number;
  matches: Sent<Stretch & { name: string }>[];
}

async function get<Body>(route: string, query: Parameters, signal?: AbortSignal): Promise<Body> {
  const response = await fetch(`api/${route}?${queryString(query)}`, { signal }).catch(() => {
    throw new Error('The server does not answer. Start it again with suffixkit serve');
  });
  const body = await response.json().catch(() => undefined);
  if (response.ok && body) return body;
  throw new Error(body?.error ?? `The server answered with status ${response.status}`);
}

function received<Value extends { byteStart: number; byteEnd: number }>(
  value: Value,
): Value & { start: number; end: number } {
  return { ...value, start: value.byteStart, end: value.byteEnd };
}

function parametersOf(question: Question): Parameters {
  const { pattern, ignoreCase, regex, wholeWord, bothStrands, errors, mismatches } = question;
  const flag = (isSet: boolean): number | undefined => (isSet ? 1 : undefined);
  return {
    q: pattern,
    ignoreCase: flag(ignoreCase),
    regex: flag(regex),
    wholeWord: flag(wholeWord),
    bothStrands: flag(bothStrands),
    errors: errors || undefined,
    mismatches: mismatches || undefined,
  };
}

function handlersFor(kind: Kind): Handlers {
  type Results = { matches: Sent<Hit & { line: number; column: number }>[]; more: boolean };
  const unit = holdsTokens(kind) ? 'token' : kind === 'bytes' ? 'byte' : 'character';
  return {
    count: async (question, signal) =>
      (await get<{ count: number }>('count', parametersOf(question), signal)).count,
    hits: async ({ question, ...page }, signal) => {
      const query = { ...parametersOf(question), ...page };
      const { matches, more } = await get<Results>('results', query, signal);
      const hits = matches.map((match) => ({
        ...received(match),
        place: hasLines(kind) ? match.line : match.column,
      }));
      return { hits, more };
    },
    excerpt: async ({ document, start, end }, signal) => {
      const query = { document, byteStart: start, byteEnd: end };
      const part = await get<Sent<Excerpt> & { bytes: number }>('document', query, signal);
      return { ...received(part), length: part.bytes };
    },
    next: ({ prefix, limit }, signal) => get('next', { q: prefix, limit }, signal),
    repeats: async ({ limit }, signal) => {
      const { repeats } = await get<{ repeats: SentRepeat[] }>('repeats', { limit }, signal);
      return repeats.map(({ text, length, count, matches }) => ({
        text,
        size: counted(length, unit),
        count,
        places: matches.map(received),
      }));
    },
  };
}

export async function openServerCorpus(): Promise<Corpus> {
  const summary = await get<Summary>('info', {});
  const handlers = handlersFor(summary.kind);
  const backend: Backend = { ask: (name, input, signal) => handlers[name](input, signal) };
  const molecule = summary.kind === 'dna' ? (summary.molecule ?? 'dna') : undefined;
  return { ...summary, molecule, backend, origin: 'server' };
}
