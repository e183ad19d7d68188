// Saves the figures on the stage as one SVG file that needs no style sheet.

const SVG = 'http://www.w3.org/2000/svg';
const MARGIN = 24;
const LINE_HEIGHT = 22;
const LEAST_WIDTH = 480;
/** A cautious guess, for wrapping the sentence. */
const CHARACTER_WIDTH = 8.2;
const PAINT = ['fill', 'stroke', 'stroke-width', 'stroke-dasharray', 'stroke-linecap', 'opacity'];
const TYPE = ['fill', 'font-family', 'font-size', 'font-weight', 'text-anchor', 'opacity'];

function create(name: string, attributes: Record<string, string | number>): Element {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

/** XML has no way to write these. */
function writable(text: string): string {
  return text.replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

/** A copy that carries its computed look as attributes. */
function frozen(original: Element): Element {
  const style = getComputedStyle(original);
  const copy = create(original.localName, {});
  for (const { name, value } of original.attributes) {
    if (!/^(class|style|tabindex|aria-)/.test(name)) copy.setAttribute(name, value);
  }
  const slide = (original as SVGElement).style.transform.match(/[\d.]+/);
  if (slide) copy.setAttribute('transform', `translate(${slide[0]})`);
  const looks =
    original.localName === 'text' ? TYPE : original.children.length ? ['opacity'] : PAINT;
  for (const name of looks) copy.setAttribute(name, style.getPropertyValue(name));
  if (original.localName === 'text') copy.textContent = writable(original.textContent ?? '');
  else copy.append(...Array.from(original.children, frozen));
  return copy;
}

function textLike(model: Element, text: string, x: number, y: number, size: number): Element {
  const { color, fontFamily } = getComputedStyle(model);
  const line = create('text', { x, y, fill: color, 'font-family': fontFamily, 'font-size': size });
  line.textContent = writable(text);
  return line;
}

/** The figures keep the rows that they have on the page, each at its full size. */
function drawFigures(stage: Element): { parts: Element[]; right: number; bottom: number } {
  const parts: Element[] = [];
  let [x, y, right, bottom, rowTop] = [MARGIN, 0, LEAST_WIDTH, 0, Number.NaN];
  for (const figure of stage.querySelectorAll('figure')) {
    const caption = figure.querySelector('figcaption') as Element;
    const drawing = figure.querySelector('svg') as SVGSVGElement;
    const { width, height } = drawing.viewBox.baseVal;
    if (figure.offsetTop !== rowTop) [x, y, rowTop] = [MARGIN, bottom + MARGIN, figure.offsetTop];
    const group = create('g', { transform: `translate(${x} ${y + LINE_HEIGHT})` });
    group.append(textLike(caption, caption.textContent ?? '', 0, -10, 13));
    group.append(...Array.from(drawing.children, frozen));
    parts.push(group);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + LINE_HEIGHT + height);
    x += width + MARGIN;
  }
  return { parts, right, bottom };
}

export function saveSvg(stage: HTMLElement, sentence: string, fileName: string): void {
  const { parts, right, bottom } = drawFigures(stage);
  const perLine = Math.floor((right - MARGIN) / CHARACTER_WIDTH);
  const lines = sentence.match(new RegExp(`\\S.{0,${perLine}}(?= |$)|\\S+`, 'gu')) ?? [];
  const [width, height] = [right + MARGIN, bottom + 2 * MARGIN + lines.length * LINE_HEIGHT];
  const svg = create('svg', { width, height, viewBox: `0 0 ${width} ${height}` });
  svg.append(
    create('rect', { width, height, fill: getComputedStyle(stage).backgroundColor }),
    ...parts,
    ...lines.map((line, index) =>
      textLike(stage, line, MARGIN, bottom + MARGIN + (index + 0.7) * LINE_HEIGHT, 15),
    ),
  );
  const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
