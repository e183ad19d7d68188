/** Numbers of documents, at one bit each. */
export class DocumentSet {
  /** How many were added. */
  size = 0;
  readonly bits: Uint8Array;

  constructor(bits: Uint8Array) {
    this.bits = bits;
  }

  static empty(documentCount: number): DocumentSet {
    return new DocumentSet(new Uint8Array(Math.ceil(documentCount / 8)));
  }

  add(document: number): void {
    if (this.has(document)) return;
    this.bits[Math.floor(document / 8)] |= 1 << (document % 8);
    this.size++;
  }

  has(document: number): boolean {
    return (this.bits[Math.floor(document / 8)] & (1 << (document % 8))) !== 0;
  }

  /** Whether it has any of `[start, end)`. */
  hasAny(start: number, end: number): boolean {
    for (let document = start; document < end; document++) if (this.has(document)) return true;
    return false;
  }
}
