import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { IconButton } from '../icon.js';
import { StripFigure } from './figures/strip-figure.js';
import { TableFigure } from './figures/table-figure.js';
import { TreeFigure } from './figures/tree-figure.js';
import { followDown, followInside } from './follow.js';
import type { Figure, Frame, Lesson } from './lesson.js';
import { Player } from './player.js';
import { saveSvg } from './save-svg.js';
import { type Linking, linkingOf, spotlightOn, type Target } from './spotlight.js';

interface Props {
  lesson: Lesson;
  text: string[];
  frames: Frame[];
  step: number;
  goTo(step: number): void;
}

function draw(figure: Figure, linking: Linking): VNode {
  if (figure.type === 'strip') return <StripFigure strip={figure} linking={linking} />;
  if (figure.type === 'table') return <TableFigure table={figure} linking={linking} />;
  return <TreeFigure tree={figure} linking={linking} />;
}

function hintFor(figures: Figure[]): string {
  const has = (type: Figure['type']): boolean => figures.some((figure) => figure.type === type);
  if (has('tree'))
    return 'Blue marks the active point, and dashes are links. Point at a node to light its occurrences.';
  if (has('table')) return 'Point at a row to find its suffix in the text.';
  return 'Green is equal, red differs, and blue is known without comparing.';
}

function Pseudocode({ code, lit }: { code: Lesson['code']; lit: string | undefined }): VNode {
  return (
    <ol class="pseudocode" aria-label="Pseudocode">
      {Object.entries(code).map(([name, line]) => (
        <li
          key={name}
          aria-current={name === lit ? 'step' : undefined}
          style={{ '--indent': line.search(/\S/) }}
        >
          {line.trim()}
        </li>
      ))}
    </ol>
  );
}

/** One frame of a lesson, with the controls to move through them. */
export function Stage({ lesson, text, frames, step, goTo }: Props): VNode {
  const stage = useRef<HTMLElement>(null);
  const [target, setTarget] = useState<Target | undefined>(undefined);
  const frame = frames[step - 1];
  const figures = useMemo(frame.figures, [frame]);
  const hasMoved = useRef(false);
  useLayoutEffect(() => {
    followInside(stage.current as HTMLElement);
    // At first the lesson's opening stays in view, and so does a field that is being typed in.
    hasMoved.current ||= step > 1;
    if (hasMoved.current) followDown(stage.current as HTMLElement);
  }, [frame]);
  const linking = linkingOf(target && spotlightOn(text, target), setTarget);
  const save = (): void =>
    saveSvg(stage.current as HTMLElement, frame.sentence, `${lesson.id}-step-${step}.svg`);
  return (
    <section ref={stage} class="card stage" aria-label="Steps">
      <div class="narration">
        <Player step={step} last={frames.length} goTo={goTo}>
          <IconButton icon="save" label="Save as SVG" onClick={save} />
        </Player>
        <p class="sentence" role="status">
          {frame.sentence}
        </p>
        <Pseudocode code={lesson.code} lit={frame.line} />
      </div>
      <div class="figures">{figures.map((figure) => draw(figure, linking))}</div>
      <footer class="quiet">
        <p class="caption" aria-live="polite">
          {linking.lit?.caption ?? lesson.hint ?? hintFor(figures)}
        </p>
        <p class="keys">
          <kbd>←</kbd> <kbd>→</kbd> step <kbd>Space</kbd> play
        </p>
      </footer>
    </section>
  );
}
