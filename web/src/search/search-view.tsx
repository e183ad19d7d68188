import type { VNode } from 'preact';
import type { Address } from '../address.js';
import type { Corpus } from './backend.js';
import { DocumentView } from './document-view.js';
import { MatchList } from './match-list.js';
import { NextList } from './next-list.js';
import { QueryForm } from './query-form.js';
import { FIRST_PAGE, nameOf, openedStretch, opening, questionOf } from './question.js';
import { RepeatList } from './repeat-list.js';
import { SUGGESTIONS } from './sample/sample.js';
import { SourceBar } from './source-bar.js';
import { useReturnToHit } from './use-hit-keys.js';
import type { Source } from './use-source.js';

function Welcome({ address, corpus }: { address: Address; corpus: Corpus }): VNode {
  const plain = {
    ...FIRST_PAGE,
    ignoreCase: undefined,
    wholeWord: undefined,
    regex: undefined,
    errors: undefined,
  };
  return (
    <section class="card welcome">
      <h2>Every substring, as you type</h2>
      <p class="quiet">
        The index holds all the suffixes of the text in order, so it finds parts of words as quickly
        as whole ones, in any script.
        {corpus.origin !== 'server' &&
          ' Drop your own files anywhere on this page: they never leave the browser.'}
      </p>
      {corpus.origin === 'sample' && (
        <ul class="suggestions">
          {SUGGESTIONS.map(({ settings, why }) => (
            <li key={why}>
              <a href={address.linkTo({ ...plain, ...settings })}>
                <code>{settings.q}</code>
                <span class="quiet">{why}</span>
              </a>
            </li>
          ))}
        </ul>
      )}
      {corpus.documents > 0 && (
        <a class="button" href={address.linkTo(opening({ document: 0, start: 0, end: 0 }))}>
          Read the first document
        </a>
      )}
    </section>
  );
}

export function SearchView({ address, source }: { address: Address; source: Source }): VNode {
  const { corpus } = source;
  const content = corpus ?? { kind: 'text' };
  const question = questionOf(address.settings, content);
  const stretch = openedStretch(address.settings);
  useReturnToHit(stretch && nameOf(stretch));
  const shared = corpus && { address, corpus, question };
  return (
    <main class="search">
      <SourceBar source={source} onLoad={() => address.replace(FIRST_PAGE)} />
      <QueryForm address={address} question={question} content={content} />
      {shared && (
        <div class="columns">
          <div>
            {stretch && <DocumentView {...shared} stretch={stretch} />}
            {/* Hidden, not removed, so that closing a document does not search again. */}
            <div hidden={stretch !== undefined}>
              {question.pattern === '' ? <Welcome {...shared} /> : <MatchList {...shared} />}
            </div>
          </div>
          <aside>
            {!question.regex && <NextList {...shared} />}
            <RepeatList {...shared} />
          </aside>
        </div>
      )}
    </main>
  );
}
