// The compressions of Parquet pages. Each is loaded when a page first needs it.
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { type CompressionCodec, snappyUncompress } from 'hyparquet';
import { damagedData, decoding, ParquetFault } from './parquet-file.js';

type Decompressor = (stored: Uint8Array, length: number) => Uint8Array;

let snappy: Decompressor | undefined;

async function loadSnappyDecompressor(): Promise<Decompressor> {
  const { snappyUncompressor } = await import('hysnappy');
  try {
    return snappyUncompressor();
  } catch {
    // WebAssembly is absent or forbidden.
    return (stored, length) => {
      const page = new Uint8Array(length);
      snappyUncompress(stored, page);
      return page;
    };
  }
}

async function decompressorOf(codec: CompressionCodec): Promise<Decompressor> {
  switch (codec) {
    case 'UNCOMPRESSED':
      return (stored) => stored;
    case 'SNAPPY':
      snappy ??= await loadSnappyDecompressor();
      return snappy;
    case 'ZSTD': {
      const { decompressBlock } = await import('../../zstd/blocks.js');
      return (stored, length) => new Uint8Array(decompressBlock(stored, length) ?? []);
    }
    case 'GZIP':
      return (stored, length) => gunzipSync(stored, { maxOutputLength: length });
    case 'BROTLI':
      return (stored, length) => brotliDecompressSync(stored, { maxOutputLength: length });
    case 'LZ4':
      return (await import('hyparquet-compressors')).decompressLz4;
    case 'LZ4_RAW':
      return (await import('hyparquet-compressors')).decompressLz4Raw;
    default:
      throw new ParquetFault(
        `the Parquet compression ${codec} is not read (write the file again with snappy or zstd)`,
      );
  }
}

/** `length` is what the page's header says that it holds. */
export async function decompress(
  codec: CompressionCodec,
  stored: Buffer,
  length: number,
): Promise<Uint8Array> {
  if (length === 0) return new Uint8Array(0);
  const decompressor = await decompressorOf(codec);
  const page = decoding(() => decompressor(stored, length));
  if (page.length === length) return page;
  throw damagedData('a page does not decompress');
}
