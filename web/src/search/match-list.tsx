import type { VNode } from 'preact';
import { type Address, wholeNumber } from '../address.js';
import { clipped, counted, formatCount, formatDuration, onOneLine } from '../format.js';
import { Icon } from '../icon.js';
import { type Corpus, type Hit, holdsTokens, type Question } from './backend.js';
import { opening } from './question.js';
import { useAnswer } from './use-answer.js';

const PAGE_SIZE = 20;
/** The characters that fit a row, and the least that are shown on each side of a match. */
const ROW_LENGTH = 84;
const LEAST_CONTEXT = 30;
const MOST_OF_MATCH = 200;

interface Props {
  address: Address;
  corpus: Corpus;
  question: Question;
}

function byDocument(hits: Hit[]): Hit[][] {
  const groups: Hit[][] = [];
  for (const hit of hits) {
    if (groups.at(-1)?.[0].document === hit.document) groups.at(-1)?.push(hit);
    else groups.push([hit]);
  }
  return groups;
}

/** Shares a row between the two sides of a match. A word that is cut is left out. */
function contextOf({ before, text, after }: Hit): [string, string] {
  const room = Math.max(ROW_LENGTH - text.length, 2 * LEAST_CONTEXT);
  const left = clipped(before.trimStart(), -Math.max(room >> 1, room - after.length));
  const right = clipped(after, Math.max(room - left.length, LEAST_CONTEXT));
  return [left.replace(/^…\S{0,12}\s+/u, '…'), right.replace(/\s+\S{0,12}…$/u, '…')];
}

function HitRow({ hit, href, gap }: { hit: Hit; href: string; gap: string }): VNode {
  const [before, after] = contextOf(hit);
  return (
    <li>
      <a class="hit" href={href}>
        <span class="place">{formatCount(hit.place)}</span>
        <code dir="auto">
          {onOneLine(before) + gap}
          <mark>{onOneLine(clipped(hit.text, MOST_OF_MATCH))}</mark>
          {gap + onOneLine(after)}
        </code>
        {hit.errors ? <span class="badge">{counted(hit.errors, 'error')}</span> : null}
      </a>
    </li>
  );
}

function Pager(props: { address: Address; page: number; more: boolean; count?: number }): VNode {
  const { address, page, more, count } = props;
  const link = (to: number, isOpen: boolean, label: string): VNode => (
    <a
      class="button"
      href={address.linkTo({ page: String(isOpen ? to : page) })}
      aria-disabled={!isOpen}
      onClick={() => isOpen && scrollTo({ top: 0 })}
    >
      {label}
    </a>
  );
  return (
    <nav class="pager" aria-label="Pages">
      {link(page - 1, page > 1, 'Previous')}
      <span class="quiet">
        Page {formatCount(page)}
        {count ? ` of ${formatCount(Math.ceil(count / PAGE_SIZE))}` : ''}
      </span>
      {link(page + 1, more, 'Next')}
    </nav>
  );
}

function adviceFor({ ignoreCase, regex, errors }: Question): string {
  if (regex) return 'Nothing in the documents fits this expression.';
  if (errors > 0) return 'Try a shorter pattern, or allow more errors.';
  return `Try a shorter pattern, or ${ignoreCase ? '' : 'ignore case, or '}allow an error.`;
}

/** The count and one page of matches. Each shows as soon as it is known. */
export function MatchList({ address, corpus, question }: Props): VNode {
  const page = wholeNumber(address.settings.page, 1);
  const count = useAnswer(corpus.backend, 'count', question);
  const offset = (page - 1) * PAGE_SIZE;
  const found = useAnswer(corpus.backend, 'hits', { question, offset, limit: PAGE_SIZE });
  const isPending = count.isPending || found.isPending;
  const { hits = [], more = false } = found.value ?? {};
  const error = found.error ?? count.error;
  const gap = holdsTokens(corpus.kind) ? ' ' : '';
  return (
    <section class="card matches" aria-label="Matches" aria-busy={isPending}>
      <header>
        <p role="status">
          {count.value === undefined ? (
            <strong>{isPending ? 'Searching…' : found.value ? 'Not counted' : 'No results'}</strong>
          ) : (
            <>
              <strong>{counted(count.value, 'match', 'matches')}</strong>{' '}
              <span class="quiet">in {formatDuration(count.ms ?? 0)}</span>
            </>
          )}
        </p>
        {isPending && <span class="spinner" />}
      </header>
      {error && (
        <p class="message error" role="alert">
          {error}
        </p>
      )}
      {found.value && hits.length === 0 && (
        <p class="nothing">
          {page === 1 ? adviceFor(question) : 'The matches end before this page.'}
        </p>
      )}
      {byDocument(hits).map((group) => (
        <div key={group[0].document} class="document-hits">
          <h3>
            <Icon name="document" />
            <bdi>{onOneLine(group[0].name)}</bdi>
          </h3>
          <ol style={{ '--digits': formatCount(group[group.length - 1].place).length }}>
            {group.map((hit) => (
              <HitRow key={hit.start} hit={hit} href={address.linkTo(opening(hit))} gap={gap} />
            ))}
          </ol>
        </div>
      ))}
      {(more || page > 1) && (
        <Pager address={address} page={page} more={more} count={count.value} />
      )}
    </section>
  );
}
