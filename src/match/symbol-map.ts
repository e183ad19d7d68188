import { allocateSymbols, type Symbols, widthFor } from '../text/sequence.js';

const DIRECT = 256;

/** A map from any 32-bit symbol to a number other than 0. Bytes index a table; the rest hash. */
export class SymbolMap {
  /** The value of each byte, for loops that read nothing else. */
  readonly ofByte: Int32Array = new Int32Array(DIRECT);
  /** Open addressing, key then value. No key here is 0, so 0 marks a free slot. */
  #slots = new Int32Array(8);
  #shift = 30;
  #hashed = 0;
  /** Random, so that no fixed set of symbols collides. */
  readonly #seed = (Math.random() * 2 ** 30) | 0;

  /** The symbol's value, or 0. Expected O(1). */
  get(symbol: number): number {
    return symbol < DIRECT ? this.ofByte[symbol] : this.#slots[this.#slotOf(symbol | 0) + 1];
  }

  set(symbol: number, value: number): void {
    if (symbol < DIRECT) {
      this.ofByte[symbol] = value;
      return;
    }
    const slot = this.#slotOf(symbol | 0);
    if (this.#slots[slot] === 0) this.#hashed++;
    this.#slots[slot] = symbol;
    this.#slots[slot + 1] = value;
    if (this.#hashed * 4 > this.#slots.length) this.#grow();
  }

  /** Each symbol with its value, in no fixed order. */
  *entries(): Generator<[symbol: number, value: number]> {
    for (let byte = 0; byte < DIRECT; byte++) {
      if (this.ofByte[byte] !== 0) yield [byte, this.ofByte[byte]];
    }
    const slots = this.#slots;
    for (let slot = 0; slot < slots.length; slot += 2) {
      if (slots[slot] !== 0) yield [slots[slot] >>> 0, slots[slot + 1]];
    }
  }

  #slotOf(key: number): number {
    const slots = this.#slots;
    // One multiplication alone would map some arithmetic progression to a single run of slots.
    const mixed = Math.imul(key ^ this.#seed, 0x9e3779b1);
    let slot = (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> this.#shift) << 1;
    while (slots[slot] !== key && slots[slot] !== 0) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 4);
    this.#shift -= 2;
    this.#hashed = 0;
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot] !== 0) this.set(old[slot] >>> 0, old[slot + 1]);
    }
  }
}

/** Numbers symbols from 1 as they are first met. `letterOf` gives 0 for all others. */
export class Alphabet {
  readonly letterOf: SymbolMap = new SymbolMap();
  /** The symbol of each letter. */
  readonly symbols: number[] = [0];

  /** How many letters there are, counting 0. */
  get size(): number {
    return this.symbols.length;
  }

  add(symbol: number): number {
    const known = this.letterOf.get(symbol);
    if (known !== 0) return known;
    this.letterOf.set(symbol, this.symbols.length);
    return this.symbols.push(symbol) - 1;
  }

  /** Adds all these symbols, and gives their letters. */
  addAll(symbols: Symbols): Symbols {
    for (let at = 0; at < symbols.length; at++) this.add(symbols[at]);
    return this.translate(symbols);
  }

  translate(symbols: Symbols): Symbols {
    const letters = allocateSymbols(widthFor(this.size - 1), symbols.length);
    for (let at = 0; at < symbols.length; at++) letters[at] = this.letterOf.get(symbols[at]);
    return letters;
  }
}
