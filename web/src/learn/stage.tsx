import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { IconButton } from '../icon.js';
import { StripFigure } from './figures/strip-figure.js';
import { TableFigure } from './figures/table-figure.js';
import { TreeFigure } from './figures/tree-figure.js';
import type { Figure, Frame } from './lesson.js';
import { Player } from './player.js';
import { saveSvg } from './save-svg.js';
import { type Linking, linkingOf, spotlightOn, type Target } from './spotlight.js';

interface Props {
  name: string;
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

/** Scrolls each figure that is wider than the window to where the work is. */
function followWork(stage: HTMLElement): void {
  for (const scroller of stage.querySelectorAll('.scroller')) {
    const work = scroller.querySelector(':is(.cell, .node):is(.active, .fresh, .same, .different)');
    if (!work) continue;
    const [inner, outer] = [work.getBoundingClientRect(), scroller.getBoundingClientRect()];
    if (inner.left >= outer.left && inner.right <= outer.left + 0.8 * outer.width) continue;
    scroller.scrollLeft += inner.left - outer.left - outer.width / 3;
  }
}

/** One frame of a lesson, with the controls to move through them. */
export function Stage({ name, text, frames, step, goTo }: Props): VNode {
  const stage = useRef<HTMLElement>(null);
  const [target, setTarget] = useState<Target | undefined>(undefined);
  const frame = frames[step - 1];
  const figures = useMemo(frame.figures, [frame]);
  useLayoutEffect(() => followWork(stage.current as HTMLElement), [frame]);
  const linking = linkingOf(target && spotlightOn(text, target), setTarget);
  const save = (): void =>
    saveSvg(stage.current as HTMLElement, frame.sentence, `${name}-step-${step}.svg`);
  return (
    <section ref={stage} class="card stage" aria-label="Steps">
      <div class="narration">
        <Player step={step} last={frames.length} goTo={goTo}>
          <IconButton icon="save" label="Save as SVG" onClick={save} />
        </Player>
        <p class="sentence" role="status">
          {frame.sentence}
        </p>
      </div>
      <div class="figures">{figures.map((figure) => draw(figure, linking))}</div>
      <footer class="quiet">
        <p class="caption" aria-live="polite">
          {linking.lit?.caption ?? hintFor(figures)}
        </p>
        <p class="keys">
          <kbd>←</kbd> <kbd>→</kbd> step <kbd>Space</kbd> play
        </p>
      </footer>
    </section>
  );
}
