// Keeps the place where the work is in view, in drawings that are larger than the window.

/** What may mark the work, most telling first. */
const MARKS = [
  '.point',
  '.node.active',
  '.node.fresh',
  '.row.fresh .values',
  '.row.active .values',
  '.cell.fresh',
  '.cell.different',
  '.cell.active',
  '.cell.same',
];
/** What is kept in view too, if there is room. */
const COMPANIONS = '.node.fresh, .row.active .values';
const MARGIN = 28;

type Range = [start: number, end: number];

function findWork(within: Element): Element | undefined {
  for (const mark of MARKS) {
    const found = within.querySelectorAll(mark);
    if (found.length > 0) return found[found.length - 1];
  }
  return undefined;
}

/** How far to scroll so that `view` holds the work, and as many of the others as fit with it. */
function distanceTo([work, ...others]: Range[], view: Range): number {
  const room = view[1] - view[0] - 2 * MARGIN;
  let [start, end] = work;
  for (const other of others) {
    const both = [Math.min(start, other[0]), Math.max(end, other[1])];
    if (both[1] - both[0] <= room) [start, end] = both;
  }
  if (start >= view[0] && end <= view[1] - MARGIN) return 0;
  return (start + end - view[0] - view[1]) / 2;
}

function boxesIn(within: Element): DOMRect[] | undefined {
  const work = findWork(within);
  const companions = work?.closest('figure')?.querySelectorAll(COMPANIONS) ?? [];
  return work && [work, ...companions].map((element) => element.getBoundingClientRect());
}

/** Scrolls each figure sideways to its own part of the work, and the code to its lit line. */
export function followInside(stage: HTMLElement): void {
  const across = ({ left, right }: DOMRect): Range => [left, right];
  for (const scroller of stage.querySelectorAll('.scroller')) {
    const boxes = boxesIn(scroller);
    if (!boxes) continue;
    scroller.scrollLeft += distanceTo(boxes.map(across), across(scroller.getBoundingClientRect()));
  }
  const code = stage.querySelector('.pseudocode') as HTMLElement;
  const line = code.querySelector<HTMLElement>('[aria-current]');
  if (line) code.scrollTop = line.offsetTop - (code.clientHeight - line.offsetHeight) / 2;
}

/** Scrolls the page, so that the work lies between the controls and the caption, which both stick. */
export function followDown(stage: HTMLElement): void {
  const boxes = boxesIn(stage);
  if (!boxes) return;
  const [controls, caption] = ['.narration', 'footer'].map((selector) =>
    (stage.querySelector(selector) as Element).getBoundingClientRect(),
  );
  const ranges = boxes.map(({ top, bottom }): Range => [top, bottom]);
  if (distanceTo(ranges, [controls.bottom, Math.min(innerHeight, caption.top)]) === 0) return;
  // The controls go to the top and stay there, so that they move from under the pointer only once.
  const { top } = stage.getBoundingClientRect();
  const further = distanceTo(ranges, [top + controls.height, top + innerHeight - caption.height]);
  scrollBy({ top: top + Math.max(further, 0) });
}
