// Global alignment by diagonal transitions (Ukkonen 1985, Myers 1986), as the wavefront algorithm
// extends them to affine gaps (Marco-Sola, Moure, Moreto and Espinosa, 2021).
//
// Of the paths with one cost that end on one diagonal, only the furthest matters. So the fronts
// are computed cost by cost, and slide over equal characters for free: O(d²) cells for a cost of d,
// and O(nd) comparisons at worst. Paths may run past the table's edges, where nothing is equal;
// such a path is never the first to reach the last cell.
//
// Only a few fronts are saved on the way. The path is traced back by computing those between two
// saved ones again, in the narrow cone that leads to where the trace has got to.
import type { Symbols } from '../../text/sequence.js';
import { DiagonalSlider } from './diagonal-slider.js';
import { type Depths, type Ending, Fronts } from './fronts.js';
import { type Attempt, addRun, type Run } from './path.js';
import type { WavefrontCosts } from './wavefront-costs.js';

/** How often a run saves its fronts. */
const SAVES = 16;
/** A run of up to this many fronts keeps them all. */
const KEPT_FRONTS = 256;
/** The most cells in the fronts that are kept at one time. */
const MAX_FRONT_CELLS = 2 ** 24;

/** The furthest cell of one diagonal, at one cost. */
interface Target {
  cost: number;
  diagonal: number;
}

/** Without a branch, which the processor would guess wrongly half of the time. */
function larger(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (a - (difference & (difference >> 31))) | 0;
}

export class Wavefront {
  readonly #costs: WavefrontCosts;
  readonly #slider: DiagonalSlider;
  readonly #height: number;
  readonly #width: number;
  /** Enough for the next front to be computed. With no cost to open a gap, `any` is all it takes. */
  readonly #depths: Depths;
  readonly #keptFronts: number;
  readonly #checkWork: (words: number) => void;

  /** `checkWork` is told how many words have been compared, and may throw. */
  constructor(
    a: Symbols,
    b: Symbols,
    costs: WavefrontCosts,
    checkWork: (words: number) => void,
    keptFronts: number = KEPT_FRONTS,
  ) {
    const { mismatch, open, extend } = costs;
    const inGaps = open === 0 ? 0 : extend + 1;
    this.#costs = costs;
    this.#slider = new DiagonalSlider(a, b);
    this.#height = a.length;
    this.#width = b.length;
    this.#depths = { any: Math.max(mismatch, open + extend) + 1, across: inGaps, down: inGaps };
    this.#keptFronts = keptFronts;
    this.#checkWork = checkWork;
  }

  /** About how many cells `attempt` fills. Infinite if they would take too much memory. */
  cellsFor(slack: number): number {
    const { any, across, down } = this.#depths;
    const { extend, unit } = this.#costs;
    const [difference, spread] = [Math.abs(this.#width - this.#height), slack / unit / extend];
    if ((any + across + down) * (difference + spread) > MAX_FRONT_CELLS) return Infinity;
    return extend * spread * (difference + spread / 2);
  }

  /** Looks for a path that loses at most `slack` of score, beyond the gaps that the lengths need. */
  attempt(slack: number): Attempt {
    const { extend, unit } = this.#costs;
    const diagonal = this.#width - this.#height;
    const end = { cost: Math.abs(diagonal) * extend + Math.ceil(slack / unit), diagonal };
    const saved: Fronts[] = [];
    const fronts = this.#run(new Fronts(this.#depths, 0, 0), end, this.#depths, saved);
    let column = 0;
    for (let back = 0; back < this.#depths.any; back++) {
      column = Math.max(column, fronts.column('any', fronts.cost - back, diagonal));
    }
    if (column < this.#width) return (column - diagonal) / this.#height;
    const trace: Trace = { cost: fronts.cost, diagonal, ending: 'any', column, path: [] };
    this.#traceThrough(saved, trace);
    addRun(trace.path, 'pair', trace.column);
    return trace.path.reverse();
  }

  /** The diagonals that a path can be on between two costs, if it is to reach the target. */
  #diagonals(from: number, to: number, target: Target): [number, number] {
    const { open, extend } = this.#costs;
    const reached = Math.floor(Math.max(to - open, 0) / extend);
    const spare = Math.floor((target.cost - from) / extend);
    const low = Math.max(0 - reached, target.diagonal - spare, 0 - this.#height);
    return [low, Math.max(Math.min(reached, target.diagonal + spare, this.#width), low - 1)];
  }

  /** Goes on from `start` to the target's cost or the last cell, and may save fronts on the way. */
  #run(start: Fronts, target: Target, depths: Depths, saved?: Fronts[]): Fronts {
    const memory = this.#depths.any;
    const fronts = start.copy(depths, ...this.#diagonals(start.cost - memory, target.cost, target));
    const spacing = Math.ceil((target.cost - start.cost) / SAVES);
    const last = this.#width - this.#height;
    while (fronts.cost < target.cost) {
      if (saved && (fronts.cost - start.cost) % spacing === 0) {
        const live = this.#diagonals(fronts.cost - memory, fronts.cost, target);
        saved.push(fronts.copy(depths, ...live));
      }
      const cost = ++fronts.cost;
      const [low, high] = this.#diagonals(cost, cost, target);
      if (cost === 0) fronts.columns[fronts.origin('any', 0)] = 0;
      else if (this.#costs.open === 0) this.#stepLinear(fronts, low, high);
      else this.#stepAffine(fronts, low, high);
      this.#slider.slide(fronts.columns, fronts.origin('any', cost), low, high);
      this.#checkWork(this.#slider.words);
      if (low <= last && last <= high && fronts.column('any', cost, last) >= this.#width) break;
    }
    return fronts;
  }

  #stepLinear(fronts: Fronts, low: number, high: number): void {
    const { columns, cost } = fronts;
    const next = fronts.origin('any', cost);
    const paired = fronts.origin('any', cost - this.#costs.mismatch);
    const gapped = fronts.origin('any', cost - this.#costs.extend);
    for (let k = low; k <= high; k++) {
      const moved = larger(columns[paired + k], columns[gapped + k - 1]) + 1;
      columns[next + k] = larger(moved, columns[gapped + k + 1]);
    }
  }

  #stepAffine(fronts: Fronts, low: number, high: number): void {
    const { columns, cost } = fronts;
    const { mismatch, open, extend } = this.#costs;
    const next = fronts.origin('any', cost);
    const nextAcross = fronts.origin('across', cost);
    const nextDown = fronts.origin('down', cost);
    const paired = fronts.origin('any', cost - mismatch);
    const opened = fronts.origin('any', cost - open - extend);
    const oldAcross = fronts.origin('across', cost - extend);
    const oldDown = fronts.origin('down', cost - extend);
    for (let k = low; k <= high; k++) {
      const across = larger(columns[opened + k - 1], columns[oldAcross + k - 1]) + 1;
      const down = larger(columns[opened + k + 1], columns[oldDown + k + 1]);
      columns[nextAcross + k] = across;
      columns[nextDown + k] = down;
      columns[next + k] = larger(columns[paired + k] + 1, larger(across, down));
    }
  }

  /** Takes the trace back to the cost of the first of these fronts, or below. */
  #traceThrough(saved: Fronts[], trace: Trace): void {
    for (const start of saved.reverse()) {
      const span = trace.cost - start.cost;
      if (span <= 0) continue;
      if (span > this.#keptFronts) {
        const inner: Fronts[] = [];
        this.#run(start, trace, this.#depths, inner);
        this.#traceThrough(inner, trace);
        continue;
      }
      const { any, across } = this.#depths;
      const inGaps = across && across + span;
      const fronts = this.#run(start, trace, { any: any + span, across: inGaps, down: inGaps });
      while (trace.cost > Math.max(start.cost, 0)) this.#stepBack(fronts, trace);
    }
  }

  /** Undoes a slide and the edit before it, or one step of a gap. */
  #stepBack(fronts: Fronts, trace: Trace): void {
    const { mismatch, open, extend } = this.#costs;
    const { cost, diagonal, path } = trace;
    const opened = (side: number): number =>
      fronts.column('any', cost - open - extend, diagonal + side);
    if (trace.ending === 'any') {
      const paired = fronts.column('any', cost - mismatch, diagonal) + 1;
      const across = open === 0 ? opened(-1) + 1 : fronts.column('across', cost, diagonal);
      const down = open === 0 ? opened(1) : fronts.column('down', cost, diagonal);
      const slidFrom = Math.max(paired, across, down);
      addRun(path, 'pair', trace.column - slidFrom);
      trace.column = slidFrom;
      if (slidFrom === paired) {
        addRun(path, 'pair', 1);
        trace.column--;
        trace.cost -= mismatch;
        return;
      }
      trace.ending = slidFrom === across ? 'across' : 'down';
    }
    const side = trace.ending === 'across' ? -1 : 1;
    addRun(path, trace.ending, 1);
    if (trace.ending === 'across') trace.column--;
    trace.diagonal += side;
    trace.cost -= extend;
    if (opened(side) !== trace.column) return;
    trace.cost -= open;
    trace.ending = 'any';
  }
}

/** A best path, known backwards from the last cell to this one. */
interface Trace extends Target {
  ending: Ending;
  column: number;
  path: Run[];
}
