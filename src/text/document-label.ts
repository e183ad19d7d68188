/** How a file was read. */
export interface Reading {
  format: 'text' | 'lines' | 'jsonl' | 'fasta' | 'fastq' | 'bytes' | 'u16' | 'u32';
  /** The WHATWG name, such as `utf-8`. Absent for bytes and tokens. */
  encoding?: string;
  /** Whether the file began with a byte-order mark. */
  bom?: boolean;
  compression?: 'gzip' | 'zstd';
  /** The JSON field that holds the text. */
  field?: string;
  /** Whether malformed records were to be left out. */
  skipsBadRecords?: boolean;
}

/** A document's name and where it came from. */
export interface DocumentLabel {
  name?: string;
  /** For a record without a name of its own: its line in the file. It is shown as `name#line`. */
  line?: number;
  /** The file, as it was given to the build. */
  path?: string;
  reading?: Reading;
}

/** The name that users see. A document without one goes by its number. */
export function displayName(label: DocumentLabel, document: number): string {
  if (label.name === undefined) return String(document);
  return label.line === undefined ? label.name : `${label.name}#${label.line}`;
}
