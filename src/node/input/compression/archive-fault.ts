/** Compressed data that cannot be read on. The reader adds the file and the line. */
export class ArchiveFault extends Error {
  readonly isCutOff: boolean;

  /** `problem` completes "the compressed data …". Without one, the data ends too soon. */
  constructor(problem?: string) {
    super(`the compressed data ${problem ?? 'is cut off'}`);
    this.isCutOff = problem === undefined;
  }
}

/** Everything up to here was whole and sound, so its last record is too. */
export class TrailingBytes extends ArchiveFault {
  constructor() {
    super('is damaged (other bytes follow its end)');
  }
}
