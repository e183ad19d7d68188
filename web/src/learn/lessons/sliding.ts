// What the matchers that slide one pattern along the text have in common.
import type { KnuthMorrisPrattStep } from 'suffixkit';
import { counted } from '../../format.js';
import type { Figure, Frame, Strip, Tone } from '../lesson.js';
import { cellsOf, listed, numberRow, quoted, textStrip } from './parts.js';

type SharedStep = Extract<KnuthMorrisPrattStep, { type: 'compare' | 'match' }>;

/** Gathers frames, keeping track of where the pattern lies and what is known of it there. */
export class Slide {
  readonly #text: string[];
  readonly #pattern: string[];
  readonly #frames: Frame[] = [];
  readonly #matches: number[] = [];
  #start = 0;
  #tones: (Tone | undefined)[] = [];
  #comparisons = 0;
  /** More rows under the text, and the algorithm's tables, for the frames from now on. */
  rows: Strip['rows'] = [];
  tables: Strip[] = [];

  constructor(text: string[], pattern: string[]) {
    this.#text = text;
    this.#pattern = pattern;
  }

  /** Lays the pattern at `start`, where its first `known` symbols match for certain. */
  moveTo(start: number, known: number): void {
    this.#start = start;
    this.#tones = Array(known).fill('known');
  }

  /** A table with one value per place in the pattern, of which one may be in use. */
  table(title: string, label: string, values: number[], used?: number): Strip {
    const cells = cellsOf(values, (index) => (index === used ? 'active' : undefined));
    const rows: Strip['rows'] = [
      numberRow('index', values.length),
      { label: 'pattern', style: 'boxed', cells: cellsOf(this.#pattern) },
      { label, style: 'boxed', cells },
    ];
    return { type: 'strip', title, columns: values.length, rows };
  }

  /** Adds a frame. `follow` lights the lines named `compare` and `match`. */
  say(line: string | undefined, sentence: string): void {
    const [start, tones, matches] = [this.#start, [...this.#tones], [...this.#matches]];
    const { rows, tables } = this;
    const figures = (): Figure[] => {
      const cells = cellsOf(this.#pattern, (index) => tones[index]);
      const found = cellsOf(this.#text.map((_, index) => (matches.includes(index) ? '▲' : '')));
      const strip = textStrip(this.#text, (index) => tones[index - start], [
        { label: 'pattern', style: 'boxed', offset: start, cells },
        ...rows,
        { label: 'matches', style: 'bare', cells: found },
      ]);
      return [{ ...strip, columns: this.#text.length + this.#pattern.length }, ...tables];
    };
    this.#frames.push({ line, sentence, figures });
  }

  follow(step: SharedStep): void {
    if (step.start !== this.#start) this.moveTo(step.start, 0);
    if (step.type === 'match') {
      this.#matches.push(step.start);
      this.say('match', `The whole pattern matches at position ${step.start}.`);
      return;
    }
    const { start, index, equal } = step;
    this.#tones[index] = equal ? 'same' : 'different';
    this.#comparisons++;
    this.say(
      'compare',
      `The text’s ${quoted(this.#text[start + index])} at ${start + index} ${equal ? 'equals' : 'differs from'} the pattern’s ${quoted(this.#pattern[index])} at ${index}.`,
    );
  }

  finish(): Frame[] {
    const matches = this.#matches;
    const outcome = matches.length > 0 ? `occurs at ${listed(matches)}` : 'does not occur';
    this.#tones = [];
    this.say(
      undefined,
      `The pattern ${outcome}, which took ${counted(this.#comparisons, 'comparison')} on ${counted(this.#text.length, 'symbol')}.`,
    );
    return this.#frames;
  }
}
