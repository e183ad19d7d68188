import { WriteStream } from 'node:tty';
import { STANDARD_ERROR } from '../supervisor/supervised.js';
import { writeError } from './output.js';
import { stderrIsTerminal } from './terminal.js';

const REDRAW_MILLISECONDS = 100;
const PATIENCE_MILLISECONDS = 1000;
const BAR_WIDTH = 24;
const CLEAR_TO_END = '\x1b[K';

function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

let terminal: WriteStream | undefined;

/** Under a supervisor, `process.stderr` is not the terminal. */
function terminalWidth(): number {
  terminal ??= process.stderr.isTTY ? process.stderr : new WriteStream(STANDARD_ERROR);
  return terminal.columns || 80;
}

/** Clears the line of a bar that another thread may have drawn. */
export function eraseProgress(): void {
  writeError(`\r${CLEAR_TO_END}`);
}

/** One line on standard error, redrawn in place. Off a terminal it shows nothing. */
export class ProgressBar {
  readonly isVisible: boolean = stderrIsTerminal && process.env.TERM !== 'dumb';
  readonly #start = performance.now();
  readonly #firstAt: number;
  #drawnAt = Number.NEGATIVE_INFINITY;

  /** A patient bar stays away from a job that is over within a second. */
  constructor({ isPatient = false }: { isPatient?: boolean } = {}) {
    this.#firstAt = this.#start + (isPatient ? PATIENCE_MILLISECONDS : 0);
  }

  /** `fraction` is absent where the total is unknown. `label` and `detail` are plain ASCII. */
  show(label: string, fraction: number | undefined, detail = ''): void {
    const now = performance.now();
    if (!this.isVisible || now < this.#firstAt || now - this.#drawnAt < REDRAW_MILLISECONDS) return;
    this.#drawnAt = now;
    const parts = [label, detail];
    if (fraction !== undefined) {
      const bar = '='.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH);
      parts.splice(1, 0, `[${bar}] ${String(Math.floor(100 * fraction)).padStart(2)}%`);
      const elapsed = (now - this.#start) / 1000;
      const left = (elapsed * (1 - fraction)) / fraction;
      if (elapsed > 3 && fraction > 0.02) parts.push(`${formatDuration(left)} left`);
    }
    // A line that wraps cannot be redrawn.
    const line = parts
      .filter(Boolean)
      .join('  ')
      .slice(0, terminalWidth() - 1);
    writeError(`\r${line}${CLEAR_TO_END}`);
  }

  /** Call it before printing anything else. */
  clear(): void {
    if (Number.isFinite(this.#drawnAt)) eraseProgress();
    this.#drawnAt = Number.NEGATIVE_INFINITY;
  }
}
