import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { type Address, wholeNumber } from '../address.js';
import { sentenceOf } from '../format.js';
import { CURRICULUM, lessonOf } from './curriculum.js';
import type { Frame, Lesson } from './lesson.js';
import { Stage } from './stage.js';

/** More would not fit a drawing. */
const MAX_CHARACTERS = 40;

function checkInput(name: string, value: string): void {
  const { length } = [...value];
  if (length === 0) throw new RangeError(`Type a ${name} to begin`);
  if (length > MAX_CHARACTERS) {
    throw new RangeError(
      `The ${name} has ${length} characters, and a drawing takes at most ${MAX_CHARACTERS}`,
    );
  }
}

/** The frames, or why there are none. */
function framesOf(lesson: Lesson, text: string, pattern: string): Frame[] | string {
  try {
    checkInput('text', text);
    if (lesson.pattern) checkInput(lesson.pattern.noun ?? 'pattern', pattern);
    return lesson.frames([...text], pattern);
  } catch (error) {
    return sentenceOf(error);
  }
}

/** A list beside the lesson, or a menu where there is no room for one. */
function Contents({ address, lesson }: { address: Address; lesson: Lesson }): VNode {
  // A lesson that is chosen opens at its first words.
  const shown = useRef(lesson);
  useLayoutEffect(() => {
    if (shown.current !== lesson) scrollTo({ top: 0 });
    shown.current = lesson;
  }, [lesson]);
  const linkTo = (algorithm: string): string => address.linkTo({ algorithm, step: undefined });
  return (
    <nav class="contents" aria-label="Algorithms">
      {CURRICULUM.map(({ family, lessons }) => (
        <div key={family}>
          <h2>{family}</h2>
          {lessons.map(({ id, name }) => (
            <a key={id} href={linkTo(id)} aria-current={id === lesson.id}>
              {name}
            </a>
          ))}
        </div>
      ))}
      <select
        aria-label="Algorithm"
        value={lesson.id}
        onChange={(event) => location.assign(linkTo(event.currentTarget.value))}
      >
        {CURRICULUM.map(({ family, lessons }) => (
          <optgroup key={family} label={family}>
            {lessons.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </nav>
  );
}

export function LearnView({ address }: { address: Address }): VNode {
  const { settings } = address;
  const lesson = lessonOf(settings.algorithm);
  const text = settings.text ?? lesson.text;
  const pattern = lesson.pattern ? (settings[lesson.pattern.setting] ?? lesson.pattern.value) : '';
  const frames = useMemo(() => framesOf(lesson, text, pattern), [lesson, text, pattern]);
  const field = (label: string, setting: string, value: string): VNode => (
    <label>
      {label}
      <input
        type="text"
        value={value}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) =>
          address.replace({ [setting]: event.currentTarget.value, step: undefined })
        }
      />
    </label>
  );
  return (
    <main class="learn">
      <Contents address={address} lesson={lesson} />
      <div class="lesson">
        <header>
          <h2>{lesson.name}</h2>
          <p class="quiet">
            {lesson.summary} <span class="cost">{lesson.cost}</span>
          </p>
        </header>
        <p class="idea">{lesson.idea}</p>
        <div class="fields">
          {field('Text', 'text', text)}
          {lesson.pattern && field(lesson.pattern.label, lesson.pattern.setting, pattern)}
        </div>
        {typeof frames === 'string' ? (
          <p class="card nothing" role="alert">
            {frames}
          </p>
        ) : (
          <Stage
            key={`${lesson.id} ${text} ${pattern}`}
            lesson={lesson}
            text={[...text]}
            frames={frames}
            step={wholeNumber(settings.step, 1, frames.length)}
            goTo={(step) => address.replace({ algorithm: lesson.id, step: String(step) })}
          />
        )}
      </div>
    </main>
  );
}
