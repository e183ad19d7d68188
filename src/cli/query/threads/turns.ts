// Lets several threads work on the parts of one query, and print as if one had done them in order.
//
// Each thread claims the next part when it is free. Only the thread with the earliest unfinished
// part writes. The others hold their output until their turn, and wait once they hold too much.
import { divertOutput, flush, writeOut } from '../../output/output.js';

// The cells of the shared memory.
const NEXT_PART = 0;
const TURN = 1;
/** 0 while the query runs, and then one more than the exit status that stopped it. */
const STOP = 2;
const HAS_WRITTEN = 3;
const CELLS = 4;

const MOST_HELD_BYTES = 2 ** 24;
/** A stop is signalled, but may come between looking and waiting. */
const WAIT_MILLISECONDS = 50;

interface Held {
  part: number;
  chunks: Uint8Array[];
  isDone: boolean;
  hasBegun: boolean;
}

/** What the threads of one query share. It can be sent to a thread. */
export interface TurnState {
  cells: Int32Array;
  /** How many more matches may be printed. Only the thread whose turn it is changes it. */
  remaining: Float64Array;
  partCount: number;
  /** Stands between the output of two parts. */
  separator: string;
}

export function createTurnState(
  partCount: number,
  limit: number = Number.POSITIVE_INFINITY,
  separator: string = '',
  hasWritten: boolean = false,
): TurnState {
  const cells = new Int32Array(new SharedArrayBuffer(4 * CELLS));
  cells[HAS_WRITTEN] = Number(hasWritten);
  return {
    cells,
    remaining: new Float64Array(new SharedArrayBuffer(8)).fill(limit),
    partCount,
    separator,
  };
}

export class Turns {
  readonly state: TurnState;
  /** Called before each write. */
  onWrite: (() => void) | undefined;
  /** The parts that this thread has claimed and not yet printed whole. */
  readonly #held: Held[] = [];
  #heldBytes = 0;
  /** Fresh memory is dear, so chunks that have been written are used again. */
  readonly #spare: ArrayBufferLike[] = [];

  constructor(state: TurnState) {
    this.state = state;
  }

  /** The exit status that a thread stopped the query with, if any has. */
  get stopStatus(): number | undefined {
    const cell = Atomics.load(this.state.cells, STOP);
    return cell === 0 ? undefined : cell - 1;
  }

  get hasWritten(): boolean {
    return Atomics.load(this.state.cells, HAS_WRITTEN) === 1;
  }

  /** The share of the parts that have been printed. */
  get fractionDone(): number {
    return Atomics.load(this.state.cells, TURN) / this.state.partCount;
  }

  stop(status: number): void {
    Atomics.compareExchange(this.state.cells, STOP, 0, status + 1);
    Atomics.notify(this.state.cells, TURN);
  }

  /** Does parts until none is left, and prints them all. */
  work(doPart: (part: number) => void): void {
    const { cells, partCount } = this.state;
    flush();
    divertOutput((bytes) => this.#take(bytes));
    try {
      while (this.poll()) {
        const part = Atomics.add(cells, NEXT_PART, 1);
        if (part >= partCount) break;
        const held: Held = { part, chunks: [], isDone: false, hasBegun: false };
        this.#held.push(held);
        try {
          doPart(part);
        } finally {
          flush();
        }
        held.isDone = true;
      }
      this.#waitUntil(() => this.#held.length === 0);
    } finally {
      divertOutput(writeOut);
    }
  }

  /** Writes what has come to its turn. False once the query has been stopped. */
  poll(): boolean {
    const { cells } = this.state;
    if (this.stopStatus !== undefined) return false;
    while (this.#held[0]?.part === Atomics.load(cells, TURN)) {
      const held = this.#held[0];
      for (const chunk of held.chunks.splice(0)) {
        this.#write(held, chunk);
        this.#heldBytes -= chunk.buffer.byteLength;
        this.#spare.push(chunk.buffer);
      }
      if (!held.isDone) break;
      this.#held.shift();
      Atomics.store(cells, TURN, held.part + 1);
      Atomics.notify(cells, TURN);
    }
    return true;
  }

  /** Waits until all before the present part is printed. False once the query has been stopped. */
  awaitTurn(): boolean {
    return this.#waitUntil(() => this.#hasTurn());
  }

  /** Waits for the other threads to print their parts. */
  awaitEnd(onWake?: () => void): void {
    this.#waitUntil(() => {
      onWake?.();
      return !(this.fractionDone < 1);
    });
  }

  #hasTurn(): boolean {
    const held = this.#held.at(-1);
    return held?.part === Atomics.load(this.state.cells, TURN) && held.chunks.length === 0;
  }

  #waitUntil(isReady: () => boolean): boolean {
    for (;;) {
      const turn = Atomics.load(this.state.cells, TURN);
      if (!this.poll()) return false;
      if (isReady()) return true;
      Atomics.wait(this.state.cells, TURN, turn, WAIT_MILLISECONDS);
    }
  }

  #take(bytes: Uint8Array): void {
    if (!this.#waitUntil(() => this.#heldBytes < MOST_HELD_BYTES || this.#hasTurn())) return;
    const held = this.#held[this.#held.length - 1];
    if (this.#hasTurn()) {
      this.#write(held, bytes);
      return;
    }
    const spare = this.#spare.pop();
    const size = 2 ** Math.ceil(Math.log2(bytes.length));
    const buffer = spare && spare.byteLength >= bytes.length ? spare : new ArrayBuffer(size);
    const chunk = new Uint8Array(buffer, 0, bytes.length);
    chunk.set(bytes);
    held.chunks.push(chunk);
    this.#heldBytes += buffer.byteLength;
  }

  #write(held: Held, bytes: Uint8Array): void {
    const { cells, separator } = this.state;
    this.onWrite?.();
    if (!held.hasBegun && Atomics.exchange(cells, HAS_WRITTEN, 1) === 1 && separator !== '') {
      writeOut(Buffer.from(separator));
    }
    held.hasBegun = true;
    writeOut(bytes);
  }
}
