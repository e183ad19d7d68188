// The headers that NumPy and llm.c put before their tokens.

export interface TokenHeader {
  name: 'npy' | 'llm.c';
  format: 'u16' | 'u32';
  /** The bytes of a token in the file. Those of 8 are read as u32. */
  storedWidth: 2 | 4 | 8;
  /** The length in each dimension. Their product is the number of tokens. */
  shape: number[];
  /** The whole header. */
  bytes: Buffer;
}

const NPY_MAGIC = '\x93NUMPY';
const NPY_SHAPE = /('shape':\s*\()([^)]*)\)/;
const LLMC_HEADER_BYTES = 1024;
const LLMC_COUNT_OFFSET = 8;
/** The first two numbers of the header, and the width that they stand for. */
const LLMC_VERSIONS = [
  { magic: 20240520, version: 1, format: 'u16', storedWidth: 2 },
  { magic: 20240801, version: 7, format: 'u32', storedWidth: 4 },
] as const;

function readNpyHeader(head: Buffer): TokenHeader | undefined {
  const end = head[6] === 1 ? 10 + head.readUInt16LE(8) : 12 + head.readUInt32LE(8);
  const text = head.toString('latin1', 0, end);
  const storedWidth = Number(/'descr':\s*'<[ui]([248])'/.exec(text)?.[1]);
  const shape = NPY_SHAPE.exec(text)?.[2].match(/\d+/g)?.map(Number);
  if (end > head.length || !storedWidth || !shape) return undefined;
  // Stored column by column, the tokens of a row are not neighbours.
  if (shape.length > 1 && /'fortran_order':\s*True/.test(text)) return undefined;
  return {
    name: 'npy',
    format: storedWidth === 2 ? 'u16' : 'u32',
    storedWidth: storedWidth as 2 | 4 | 8,
    shape,
    bytes: Buffer.from(head.subarray(0, end)),
  };
}

/** The header that `head` starts with, if it is one of little-endian whole numbers. */
export function readTokenHeader(head: Buffer): TokenHeader | undefined {
  if (head.length < 12) return undefined;
  if (head.toString('latin1', 0, NPY_MAGIC.length) === NPY_MAGIC) return readNpyHeader(head);
  const known = LLMC_VERSIONS.find(
    ({ magic, version }) => head.readInt32LE(0) === magic && head.readInt32LE(4) === version,
  );
  if (!known || head.length < LLMC_HEADER_BYTES) return undefined;
  return {
    name: 'llm.c',
    format: known.format,
    storedWidth: known.storedWidth,
    shape: [head.readUInt32LE(LLMC_COUNT_OFFSET)],
    bytes: Buffer.from(head.subarray(0, LLMC_HEADER_BYTES)),
  };
}

export function tokenCountOf({ shape }: TokenHeader): number {
  return shape.reduce((product, length) => product * length, 1);
}

/** The header of one dimension, for `count` tokens. They are no more than before, so it keeps its size. */
export function headerForCount({ name, bytes }: TokenHeader, count: number): Buffer {
  if (name === 'llm.c') {
    const header = Buffer.from(bytes);
    header.writeUInt32LE(count, LLMC_COUNT_OFFSET);
    return header;
  }
  const text = bytes.toString('latin1').replace(NPY_SHAPE, (_, opening) => `${opening}${count},)`);
  return Buffer.from(`${text.trimEnd().padEnd(bytes.length - 1)}\n`, 'latin1');
}
