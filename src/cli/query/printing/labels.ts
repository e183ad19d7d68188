// The fixed strings that stand around the numbers and the text in the output of kernels/lines.
import type { DocumentView } from '../../../search/match-record.js';
import { safe, safeJson } from '../../output/terminal.js';
import { paletteOf, separatorOf } from './output-flags.js';
import type { PrintJob } from './printer.js';

/** Places in the list of labels, as in the kernel's `Label`. */
export const OPENING = 0;
export const CONTEXT_OPENING = 2;

/** What turns a colour on, and what turns it off. */
function switchesOf(paint: (text: string) => string): string[] {
  return paint(' ').split(' ');
}

/** In the order of the kernel's `Label`. */
export class Labels {
  /** The openings are empty here, as they change with the document. */
  readonly fixed: string[];
  readonly #job: PrintJob;
  readonly #paintName: (name: string) => string;
  readonly #lineOn: string;

  constructor(job: PrintJob) {
    const colors = paletteOf(job.flags);
    const [lineOn, lineOff] = switchesOf(colors.green);
    this.#job = job;
    this.#paintName = colors.magenta;
    this.#lineOn = lineOn;
    this.fixed = [
      ...['', job.flags.json ? ',"column":' : `${lineOff}:`, '', `${lineOff}-`],
      separatorOf(job.flags),
      ...switchesOf((text) => colors.bold(colors.red(text))),
      ...['…', ',"byteStart":', ',"byteEnd":', ',"text":"', ',"errors":'],
      ...[',"before":[', ',"after":['],
    ];
  }

  /** All that precedes the number of the line. */
  opening({ name, source }: DocumentView, document: number, mark: ':' | '-'): string {
    if (this.#job.flags.json) return `${safeJson({ document, name, source }).slice(0, -1)},"line":`;
    return this.#paintName(safe(name)) + mark + this.#lineOn;
  }

  /** The fields of JSON that depend on the term alone. */
  closing(term: number): string {
    const fields = safeJson({
      strand: this.#job.compiled.terms[term].strand,
      pattern: patternNameOf(this.#job, term),
    });
    return fields === '{}' ? '' : `,${fields.slice(1, -1)}`;
  }
}

/** JSON names the pattern of a match where there may be several. */
export function patternNameOf(
  { flags, patterns, compiled }: PrintJob,
  term: number,
): string | undefined {
  return (flags.file ?? flags.pattern) === undefined
    ? undefined
    : patterns[compiled.owners[term]].name;
}
