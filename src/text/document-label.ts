/** How a file was read. */
export interface Reading {
  format:
    | 'text'
    | 'lines'
    | 'jsonl'
    | 'json'
    | 'csv'
    | 'tsv'
    | 'parquet'
    | 'fasta'
    | 'fastq'
    | 'bytes'
    | 'u16'
    | 'u32';
  /** The WHATWG name, such as `utf-8`. Absent for bytes, tokens and Parquet. */
  encoding?: string;
  /** Whether the file began with a byte-order mark. */
  bom?: boolean;
  compression?: 'gzip' | 'zstd';
  /** The field or column that holds the text, where there is one. */
  field?: string;
  /** Where there are several: all of them, in the order in which they are joined. */
  fields?: string[];
  /** The field or column that names each document. */
  idField?: string;
  /** The header that stood before the tokens. */
  header?: 'npy' | 'llm.c';
  /** The token that ends a document. */
  separator?: number;
  /** Whether the file was read as bytes only because nothing better was known of it. */
  isGuess?: boolean;
  /** Whether malformed records were to be left out. */
  skipsBadRecords?: boolean;
}

/** A document's name and where it came from. */
export interface DocumentLabel {
  name?: string;
  /**
   * For a record without a name of its own: its line in the file, or its number where the format has
   * no lines. It is shown as `name#line`.
   */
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

/** The file of a document whose name does not tell it, such as a FASTA record. */
export function sourceOf({ name, path }: DocumentLabel): string | undefined {
  return path === name ? undefined : path;
}
