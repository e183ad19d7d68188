// Files that hold data in a form that is not read, and files that are not what their names say.
// Searching their bytes would give a wrong answer, so each is named with its mend.
import { extensionOf, formatOfName, hasCompressedName } from './listing/file-names.js';

export interface Container {
  /** What follows the file's name in a sentence, such as "is in the tar format". */
  is: string;
  mend: string;
  /** Nothing of its content shows in its bytes, so it is an error to name it. */
  isRefused: boolean;
}

interface Signature {
  format: string;
  /** Matches the start of the file, read as Latin-1. */
  start?: RegExp;
  extension?: RegExp;
  mend: string;
  isRefused?: boolean;
}

const SIGNATURE_BYTES = 265;
const EXPORT = 'export it as Parquet, JSON Lines or CSV';

function piped(format: string, start: RegExp, command: string): Signature {
  return { format, start, mend: `unpack it, or pipe it in from "${command}"`, isRefused: true };
}

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: magic numbers are made of them
/** The first that fits counts. Where both are given, the start and the extension must agree. */
const SIGNATURES: Signature[] = [
  piped('xz', /^\xfd7zXZ\0/, 'xz -dc'),
  piped('bzip2', /^BZh[1-9]1AY&SY/, 'bzip2 -dc'),
  piped('lz4', /^\x04"M\x18/, 'lz4 -dc'),
  {
    format: 'npz',
    start: /^PK\x03\x04/,
    extension: /^npz$/,
    mend: 'unzip it, and name the .npy files',
    isRefused: true,
  },
  {
    format: 'spreadsheet',
    start: /^(PK\x03\x04|\xd0\xcf\x11\xe0)/,
    extension: /^(xls[xmb]?|ods)$/,
    mend: 'save it as CSV',
    isRefused: true,
  },
  {
    format: 'word processor',
    start: /^PK\x03\x04/,
    extension: /^(docx|odt)$/,
    mend: 'save it as plain text',
    isRefused: true,
  },
  { format: 'zip', start: /^PK\x03\x04/, mend: 'unpack it with "unzip"', isRefused: true },
  { format: '7z', start: /^7z\xbc\xaf'\x1c/, mend: 'unpack it with "7z x"', isRefused: true },
  { format: 'tar', start: /^.{257}ustar(\0| {2}\0)/s, mend: 'unpack it with "tar -xf"' },
  { format: 'rar', start: /^Rar!\x1a\x07/, mend: 'unpack it with "unrar x"' },
  { format: 'lzma', start: /^\]\0\0/, extension: /^lzma$/, mend: 'pipe it in from "xz -dc"' },
  { format: 'lzip', start: /^LZIP\x01/, mend: 'pipe it in from "lzip -dc"' },
  { format: 'compress', start: /^\x1f\x9d/, extension: /^z$/, mend: 'pipe it in from "gzip -dc"' },
  { format: 'Brotli', extension: /^br$/, mend: 'pipe it in from "brotli -dc"' },
  { format: 'Snappy', start: /^(\xff\x06\0\0sNaPpY|\x82SNAPPY\0)/, mend: 'unpack it first' },
  { format: 'Arrow', start: /^(ARROW1\0\0|FEA1\0)/, mend: EXPORT },
  {
    format: 'Arrow',
    start: /^\xff{4}/,
    extension: /^(arrows?|feather|ipc)$/,
    mend: `${EXPORT}, as to_parquet of the datasets library does`,
  },
  { format: 'encrypted Parquet', start: /^PARE/, extension: /^parquet$/, mend: 'decrypt it first' },
  { format: 'ORC', start: /^ORC/, extension: /^orc$/, mend: EXPORT },
  { format: 'Avro', start: /^Obj\x01/, mend: EXPORT },
  { format: 'SQLite', start: /^SQLite format 3\0/, mend: EXPORT },
  { format: 'DuckDB', start: /^.{8}DUCK.\0\0\0/s, mend: EXPORT },
  { format: 'HDF5', start: /^\x89HDF\r\n/, mend: `${EXPORT}, or tokens as .npy` },
  { format: 'TFRecord', extension: /^tfrecords?$/, mend: EXPORT },
  { format: 'Mosaic MDS', start: /^.{3}\0/s, extension: /^mds$/, mend: EXPORT },
  { format: 'pickle', start: /^\x80[\x02-\x05]/, extension: /^(pkl|pickle)$/, mend: EXPORT },
  {
    format: 'safetensors',
    start: /^.{8}\{/s,
    extension: /^safetensors$/,
    mend: 'save the tokens as .npy',
  },
  {
    format: 'NumPy',
    start: /^\x93NUMPY/,
    mend: 'tokens are read from little-endian integers of 2, 4 or 8 bytes, in C order',
  },
  { format: 'WARC', start: /^WARC\/[01]\.\d+\r\n/, mend: 'extract its pages as JSON Lines' },
  { format: 'PDF', start: /^%PDF-\d/, mend: 'pipe it in from "pdftotext FILE -"' },
  { format: 'BAM', start: /^BAM\x01/, mend: 'pipe it in from "samtools fastq"' },
  { format: 'CRAM', start: /^CRAM[\x01-\x04]/, mend: 'pipe it in from "samtools fastq"' },
  { format: '2bit', start: /^C'A\x1a/, mend: 'convert it with "twoBitToFa"' },
  {
    format: 'twice compressed',
    start: /^(\x1f\x8b\x08|\(\xb5\/\xfd)/,
    extension: /^(gz|zst)$/,
    mend: 'unpack it once',
  },
];
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: see above

/** The page that follows the magic number starts with its type. */
export function isParquet(head: Buffer): boolean {
  return head[0] === 0x50 && head.toString('latin1', 0, 5) === 'PAR1\x15';
}

/** `head` is the start of the file at `path`, out of its gzip or zstd. */
export function containerOf(head: Buffer, path: string): Container | undefined {
  const text = head.toString('latin1', 0, SIGNATURE_BYTES);
  const ending = extensionOf(path) ?? '';
  const found = SIGNATURES.find(
    ({ start, extension }) => (extension?.test(ending) ?? true) && (start?.test(text) ?? true),
  );
  if (!found) return undefined;
  const { format, mend, isRefused = false } = found;
  return { is: `is in the ${format} format, which is not read`, mend, isRefused };
}

/** Whether the name promises data, so that a stand-in for it would go unnoticed. */
export function isNamedAsData(path: string): boolean {
  return (
    hasCompressedName(path) || formatOfName(path) !== undefined || /\.(arrow|txt)$/i.test(path)
  );
}

/** What a download left in the place of the file, and the mend. */
export function standInOf(head: Buffer, path: string, isCompressed: boolean): string | undefined {
  if (
    head[0] === 0x76 &&
    /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n/.test(head.toString('latin1', 0, 64))
  ) {
    return 'a Git LFS pointer, not the data (fetch that with "git lfs pull")';
  }
  const isBinaryName = hasCompressedName(path)
    ? !isCompressed && !/^(x?html?|svg|xml)$/.test(extensionOf(path) ?? '')
    : /\.(parquet|npy|u16|u32)$/i.test(path);
  if (isBinaryName && /^\s*<(!doctype html|html|\?xml)/i.test(head.toString('latin1', 0, 64))) {
    return 'a web page, not the data (download it again, from its direct link)';
  }
  return undefined;
}
