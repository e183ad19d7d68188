import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Kind } from 'suffixkit';
import type { Address, Settings } from '../address.js';
import { Icon } from '../icon.js';
import { isShortcut } from '../shortcuts.js';
import { useWindowEvent } from '../use-window-event.js';
import { holdsTokens, type Question } from './backend.js';
import { chosenErrors, FIRST_PAGE, MAX_ERRORS, switchesOf } from './question.js';

export function QueryForm(props: { address: Address; question: Question; kind: Kind }): VNode {
  const { address, question, kind } = props;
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
  const toggle = (name: 'ignoreCase' | 'regex', label: string): VNode | false =>
    switchesOf(kind)[name] && (
      <label class="switch">
        <input
          type="checkbox"
          checked={question[name]}
          onChange={() => change({ [name]: question[name] ? undefined : '1' })}
        />
        {label}
      </label>
    );
  return (
    <search class="query card">
      <div class="query-box">
        <Icon name="search" />
        <input
          ref={box}
          type="search"
          aria-label="Pattern"
          placeholder={holdsTokens(kind) ? 'Tokens, such as 464 3290' : 'Search for any substring'}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          value={question.pattern}
          onInput={(event) => change({ q: event.currentTarget.value || undefined })}
        />
        <kbd title="Press / to search">/</kbd>
      </div>
      <div class="switches">
        {toggle('ignoreCase', 'Ignore case')}
        {toggle('regex', 'Regular expression')}
        <fieldset class="segments" disabled={question.regex}>
          <legend title="Insertions, deletions and substitutions">Errors</legend>
          {Array.from({ length: MAX_ERRORS + 1 }, (_, errors) => (
            <label key={errors}>
              <input
                type="radio"
                name="errors"
                checked={errors === chosenErrors(address.settings)}
                onChange={() => change({ errors: errors > 0 ? String(errors) : undefined })}
              />
              {errors}
            </label>
          ))}
        </fieldset>
      </div>
    </search>
  );
}
