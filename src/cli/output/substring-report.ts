// How `repeats` and `common` read their sources and print a substring with its places.

import { Option } from 'commander';
import {
  MAX_WHOLE_TEXT_BYTES,
  type Substring,
  tooLargeError,
  WholeText,
} from '../../analysis/whole-text.js';
import type { InputOptions } from '../../node/input/options.js';
import { counted, formatCount } from '../../node/words.js';
import type { Corpus } from '../../search/corpus.js';
import { type MatchRecord, symbolsToText } from '../../search/match-record.js';
import { LineFinder } from '../../search/ruler.js';
import { sourceOf } from '../../text/document-label.js';
import { isStringKind, widthOfKind } from '../../text/kind.js';
import { integer } from '../arguments/options.js';
import { openSources } from '../sources/sources.js';
import { print, printText } from './output.js';
import { colors, safe, safeJson } from './terminal.js';

export interface ReportFlags extends InputOptions {
  json?: boolean;
  places?: number;
}

const SHOWN_PLACES = 10;
const SHOWN_CHARACTERS = 200;

export function placesOption(): Option {
  const help = `list the first n places of each (default: ${SHOWN_PLACES}, or all with --json)`;
  return new Option('--places <n>', help).argParser(integer(0));
}

export async function openWholeSources(sources: string[], flags: InputOptions): Promise<Corpus> {
  const limit = { bytes: MAX_WHOLE_TEXT_BYTES, error: tooLargeError };
  return (await openSources(sources, flags, limit)).corpus;
}

export class SubstringReport {
  readonly whole: WholeText;
  readonly #corpus: Corpus;
  readonly #flags: ReportFlags;
  readonly #lines: LineFinder;

  constructor(corpus: Corpus, flags: ReportFlags) {
    this.whole = new WholeText(corpus);
    this.#corpus = corpus;
    this.#flags = flags;
    this.#lines = new LineFinder(corpus);
  }

  print(substring: Substring, documentCount?: number): void {
    const length = this.whole.lengthOf(substring.start, substring.size);
    const count = substring.end - substring.start;
    if (this.#flags.json) {
      const text = symbolsToText(this.#corpus.kind, this.whole.symbolsOf(substring));
      // The places are streamed, since together they may not fit one string.
      printText(`${safeJson({ text, length, count, documentCount }).slice(0, -1)},"matches":[`);
      for (const [index, position] of this.whole
        .positionsOf(substring, this.#flags.places)
        .entries()) {
        printText((index > 0 ? ',' : '') + safeJson(this.#describe(position, substring.size)));
      }
      print(']}');
      return;
    }
    const { kind } = this.#corpus;
    const unit = isStringKind(kind) ? 'character' : kind === 'bytes' ? 'byte' : 'token';
    const where = documentCount === undefined ? '' : ` in ${counted(documentCount, 'document')}`;
    const summary = `${counted(length, unit)}, ${counted(count, 'time')}${where}:`;
    print(`${colors.bold(summary)} ${this.#preview(substring, length)}`);
    const positions = this.whole.positionsOf(substring, this.#flags.places ?? SHOWN_PLACES);
    for (const position of positions) {
      const { name, line, column } = this.#describe(position, substring.size);
      print(`  ${safe(name)}:${line}:${column}`);
    }
    if (positions.length > 0 && positions.length < count) {
      print(`  and ${formatCount(count - positions.length)} more`);
    }
  }

  /** Quoted, so that spaces and line ends show, and cut at a character. */
  #preview(substring: Substring, length: number): string {
    let size = Math.min(substring.size, 4 * SHOWN_CHARACTERS);
    while (this.whole.lengthOf(substring.start, size) > SHOWN_CHARACTERS) size--;
    const symbols = this.whole.symbolsOf({ ...substring, size });
    return (
      safeJson(symbolsToText(this.#corpus.kind, symbols)) + (length > SHOWN_CHARACTERS ? '…' : '')
    );
  }

  #describe(position: number, size: number): Omit<MatchRecord, 'text'> {
    const { document, start, end } = this.whole.text.placeOf(position, size);
    const { line, column } = this.#lines.find(document, start);
    const width = widthOfKind(this.#corpus.kind);
    const name = this.#corpus.name(document);
    const source = sourceOf(this.#corpus.label(document));
    return { document, name, line, column, byteStart: start * width, byteEnd: end * width, source };
  }
}
