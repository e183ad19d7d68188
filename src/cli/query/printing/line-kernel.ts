// The caller's side of kernels/lines, which prints the usual lines of `search` straight from bytes.
import { FIRST_FREE_ADDRESS, startKernel } from '../../../base/kernel.js';
import { binary } from '../../../generated/lines.js';
import type { DocumentView } from '../../../search/match-record.js';
import type { Hits } from '../../../search/query/hits.js';
import { printBytes } from '../../output/output.js';
import type { ColumnUnit } from './output-flags.js';

/** Counting the lines across a gap this short costs less than looking the next one up. */
const NEAR = 3 * 2 ** 13;
/** How much is taken on each side of the matches at first. It grows where lines are longer. */
const LEAST_MARGIN = 2 ** 8;
const MOST_MARGIN = 2 ** 16;
const MOST_SPAN = 2 ** 16;
const MOST_MATCHES = 2 ** 12;
const MOST_NAME_BYTES = 2 ** 13;

// The words of the kernel's job, and why it stops.
const LENGTH = 1;
const HAS_START = 2;
const HAS_END = 3;
const IS_UTF8 = 4;
const NAME_LENGTH = 6;
const COUNT = 8;
const NEXT = 9;
const COUNTED = 10;
const LINE = 11;
const OUTPUT_AT = 12;
const COLUMN_UNIT = 15;
const IS_MATCH_ONLY = 16;
const HAS_RUN_OVER = 17;
const COLUMN_UNITS: ColumnUnit[] = [undefined, 'characters', 'bytes'];
const FULL = 1;
const LINE_IS_CUT = 2;

const JOB = FIRST_FREE_ADDRESS;
const STARTS = JOB + 128;
const ENDS = STARTS + 4 * MOST_MATCHES;
const NAME = ENDS + 4 * MOST_MATCHES;
const TEXT = NAME + MOST_NAME_BYTES + 64;
const OUTPUT = TEXT + NEAR + MOST_SPAN + 2 * MOST_MARGIN + 64;
const END = OUTPUT + 2 ** 18;

/** How lines are printed. */
export interface LineForm {
  isUtf8: boolean;
  columnUnit: ColumnUnit;
  isMatchOnly: boolean;
}

export class LineKernel {
  readonly #format: (job: number) => number;
  readonly #bytes: Buffer;
  readonly #job: Uint32Array;
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;
  #view: DocumentView | undefined;
  #margin = LEAST_MARGIN;
  /** An offset in the document that no later match precedes, and the number of its line. */
  #counted = 0;
  #line = 1;

  private constructor(format: (job: number) => number, memory: ArrayBuffer) {
    this.#format = format;
    this.#bytes = Buffer.from(memory);
    this.#job = new Uint32Array(memory, JOB, HAS_RUN_OVER + 1);
    this.#job.set([TEXT, 0, 0, 0, 0, NAME, 0, STARTS, 0, 0, 0, 0, OUTPUT, END, ENDS]);
    this.#starts = new Int32Array(memory, STARTS, MOST_MATCHES);
    this.#ends = new Int32Array(memory, ENDS, MOST_MATCHES);
  }

  /** Whether a match so far has run past the end of its line. */
  get hasRunOver(): boolean {
    return this.#job[HAS_RUN_OVER] === 1;
  }

  /** Absent without WebAssembly. */
  static start(): LineKernel | undefined {
    const kernel = startKernel<{ format(job: number): number }>(binary, END);
    return kernel && new LineKernel(kernel.exports.format, kernel.memory.buffer);
  }

  /** Starts a document, or a part of one. False if its name is too long for the kernel. */
  begin(view: DocumentView, { isUtf8, columnUnit, isMatchOnly }: LineForm): boolean {
    this.#view = view;
    this.#counted = 0;
    this.#line = 1;
    this.#margin = Math.max(this.#margin >> 1, LEAST_MARGIN);
    this.#job[IS_UTF8] = Number(isUtf8);
    this.#job[COLUMN_UNIT] = COLUMN_UNITS.indexOf(columnUnit);
    this.#job[IS_MATCH_ONLY] = Number(isMatchOnly);
    this.#job[NAME_LENGTH] = this.#bytes.write(view.name, NAME, MOST_NAME_BYTES);
    return this.#job[NAME_LENGTH] < MOST_NAME_BYTES - 4;
  }

  /** Prints the matches `[from, to)` up to one whose line it cannot print, and gives that one's place. */
  print(hits: Hits, from: number, to: number): number {
    let next = from;
    while (next < to) {
      const reason = this.#printWindow(hits, next, to);
      const printed = this.#job[NEXT];
      next += printed;
      if (reason === 0 || (reason === LINE_IS_CUT && printed > 0)) continue;
      if (reason !== LINE_IS_CUT || this.#margin === MOST_MARGIN) break;
      this.#margin = Math.min(4 * this.#margin, MOST_MARGIN);
    }
    return next;
  }

  #printWindow({ starts, ends }: Hits, from: number, to: number): number {
    const view = this.#view as DocumentView;
    const job = this.#job;
    const first = starts[from];
    if (first - this.#counted > NEAR) {
      this.#counted = first;
      this.#line = view.lineAt(first);
    }
    const base = Math.max(Math.min(this.#counted, first - this.#margin), 0);
    let count = 0;
    let last = first;
    for (const most = Math.min(to - from, MOST_MATCHES); count < most; count++) {
      const start = starts[from + count];
      if (start - last > NEAR || start - first > MOST_SPAN) break;
      this.#starts[count] = start - base;
      this.#ends[count] = Math.min(ends[from + count] - base, END);
      last = start;
    }
    const text = view.view(base, last + this.#margin);
    this.#bytes.set(text, TEXT);
    job[LENGTH] = text.length;
    job[HAS_START] = Number(base === 0);
    job[HAS_END] = Number(base + text.length < last + this.#margin);
    job[COUNT] = count;
    job[NEXT] = 0;
    job[COUNTED] = this.#counted - base;
    job[LINE] = this.#line;
    // The kernel's numbers have 32 bits, and only a damaged index puts a match outside its text.
    if (this.#line + text.length >= 2 ** 32 || last - base >= text.length) return -1;
    let reason: number;
    do {
      job[OUTPUT_AT] = OUTPUT;
      reason = this.#format(JOB);
      printBytes(this.#bytes.subarray(OUTPUT, job[OUTPUT_AT]));
    } while (reason === FULL && job[OUTPUT_AT] > OUTPUT);
    this.#counted = base + job[COUNTED];
    this.#line = job[LINE];
    return reason;
  }
}
