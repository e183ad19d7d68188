import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Address, Settings } from '../address.js';
import { Icon } from '../icon.js';
import { isShortcut } from '../shortcuts.js';
import { useWindowEvent } from '../use-window-event.js';
import { type Content, holdsTokens, type Question } from './backend.js';
import {
  chosenTolerance,
  controlsOf,
  FIRST_PAGE,
  MAX_ERRORS,
  type Switch,
  type Tolerance,
} from './question.js';

function placeholderFor({ kind, molecule }: Content): string {
  if (holdsTokens(kind)) return 'Tokens, such as 464 3290';
  if (molecule === 'protein') return 'Residues, such as MKTAY';
  return molecule ? 'Bases, such as GAATTC' : 'Search for any substring';
}

export function QueryForm(props: {
  address: Address;
  question: Question;
  content: Content;
}): VNode {
  const { address, question, content } = props;
  const offered = controlsOf(content);
  const box = useRef<HTMLInputElement>(null);
  const change = (changes: Settings): void => address.replace({ ...changes, ...FIRST_PAGE });
  useEffect(() => {
    // On a phone the keyboard would cover the page.
    if (matchMedia('(pointer: fine)').matches) box.current?.focus();
  }, []);
  useWindowEvent('keydown', (event) => {
    if (event.key !== '/' || !isShortcut(event)) return;
    event.preventDefault();
    box.current?.focus();
    box.current?.select();
  });
  const toggle = (name: Switch, label: string, isIdle?: boolean): VNode | false =>
    offered[name] && (
      <label class="switch">
        <input
          type="checkbox"
          checked={question[name]}
          disabled={isIdle}
          onChange={() => change({ [name]: question[name] ? undefined : '1' })}
        />
        {label}
      </label>
    );
  const segments = (name: Tolerance, label: string, meaning: string): VNode | false =>
    offered[name] && (
      <fieldset class="segments" disabled={question.regex}>
        <legend title={meaning}>{label}</legend>
        {Array.from({ length: MAX_ERRORS + 1 }, (_, most) => (
          <label key={most}>
            <input
              type="radio"
              name={name}
              checked={most === chosenTolerance(address.settings, content)[name]}
              onChange={() =>
                change({
                  errors: undefined,
                  mismatches: undefined,
                  [name]: most > 0 ? String(most) : undefined,
                })
              }
            />
            {most}
          </label>
        ))}
      </fieldset>
    );
  return (
    <search class="query card">
      <div class="query-box">
        <Icon name="search" />
        <input
          ref={box}
          type="search"
          aria-label="Pattern"
          placeholder={placeholderFor(content)}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          value={address.settings.q ?? ''}
          onInput={(event) => change({ q: event.currentTarget.value || undefined })}
        />
        <kbd title="Press / to search">/</kbd>
      </div>
      <div class="switches">
        {toggle('ignoreCase', 'Ignore case')}
        {toggle('wholeWord', 'Whole words')}
        {toggle('regex', 'Regular expression')}
        {toggle('bothStrands', 'Both strands', question.regex)}
        {segments('mismatches', 'Mismatches', 'Substitutions only')}
        {segments('errors', 'Errors', 'Insertions, deletions and substitutions')}
      </div>
    </search>
  );
}
