import { RecordIndex, type RecordResult, type Span, snippet } from 'suffixkit';

interface Dish {
  id: number;
  name: string;
  place: string;
  method: string;
}

const input = document.querySelector('#query') as HTMLInputElement;
const status = document.querySelector('#status') as HTMLElement;
const list = document.querySelector('#results') as HTMLElement;
const dishes = new RecordIndex<Dish>({ fields: { name: 3, place: 2, method: 1 } });

/** `append` makes text nodes, so nothing in a record is ever read as HTML. */
function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function highlighted(text: string, spans: Span[] | undefined): (Node | string)[] {
  const parts = snippet(text, spans, { length: 80, ellipsis: '…' });
  return parts.map((part) => (part.match ? element('mark', part.text) : part.text));
}

function listItem({ record, matches }: RecordResult<Dish>): HTMLElement {
  return element(
    'li',
    element('h2', ...highlighted(record.name, matches.name)),
    element('small', ...highlighted(record.place, matches.place)),
    element('p', ...highlighted(record.method, matches.method)),
  );
}

function showResults(): void {
  const results = dishes.search(input.value, { limit: 10, typos: true });
  list.replaceChildren(...results.map(listItem));
  status.textContent = input.value.trim()
    ? `Showing ${results.length} of ${dishes.size} dishes`
    : `${dishes.size} dishes`;
}

try {
  const response = await fetch(new URL('./dishes.json?no-inline', import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  dishes.add(await response.json());
  input.addEventListener('input', showResults);
  showResults();
} catch (error) {
  status.textContent = `The dishes did not load: ${(error as Error).message}`;
}
