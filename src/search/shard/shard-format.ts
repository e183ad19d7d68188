// The container of a shard: a header, a table of sections, and the sections. See docs/format.md.
import { SuffixkitError } from '../../base/errors.js';
import { KINDS, type Kind } from '../../text/kind.js';
import { dataViewOf, viewBytes } from '../../text/sequence.js';
import { type Checksum, crc32 } from './checksum.js';
import type { ShardStorage } from './storage.js';

/** The newest that this release reads. Whatever version 1 can hold is still written as that. */
const FORMAT_VERSION = 2;

/** A plain shard holds a suffix array, and a compact one an FM-index and compressed text. */
export type Layout = 'plain' | 'compact';

export function versionOfLayout(layout: Layout): number {
  return layout === 'compact' ? 2 : 1;
}

const MAGIC = [0x89, 0x53, 0x46, 0x58, 0x0d, 0x0a, 0x1a, 0x0a];
const VERSION_AT = 8;
const KIND_AT = 12;
const FLAGS_AT = 13;
const LENGTH_AT = 16;
const SECTION_COUNT_AT = 24;
const CHECKSUM_AT = 28;
const HEADER_BYTES = 32;
const ENTRY_BYTES = 24;
const MAX_SECTIONS = 256;
/** One read of this much gets the header and the table of any shard that this release writes. */
const USUAL_HEADER_BYTES = 512;
const ALIGNMENT = 8;
const CONTINUES_PREVIOUS = 1;
const CONTINUES_IN_NEXT = 2;
const VERIFY_BLOCK = 2 ** 22;

/** In the order in which they are written. */
const TAGS = ['PIEC', 'LABL', 'STRO', 'STRS', 'MARK', 'LOWR', 'TEXT', 'SAMP', 'SUFF'] as const;
export type Tag = (typeof TAGS)[number];

export interface ShardTraits {
  kind: Kind;
  /** The first piece goes on with the last document of the shard before. */
  continuesPrevious: boolean;
  /** The last piece is not the end of its document. */
  continuesInNext: boolean;
}

/** A shard in memory, before it is laid out as one run of bytes. */
export interface ShardContent extends ShardTraits {
  sections: Partial<Record<Tag, ArrayBufferView>>;
}

export interface SectionEntry {
  tag: string;
  checksum: number;
  offset: number;
  length: number;
}

/** A section to be written. Each part is valid until the next. */
export interface NewSection {
  tag: string;
  /** Where it is known already. */
  checksum?: number;
  parts(): Iterable<Uint8Array>;
}

/** A section of a draft. All its parts but the last are a multiple of 64 KB long. */
export interface DraftSection extends NewSection {
  length: number;
}

export interface ShardHeader extends ShardTraits {
  layout: Layout;
  /** It covers the checksums of the sections, so it stands for the whole shard. */
  checksum: number;
  entries: SectionEntry[];
}

export function damaged(name: string, reason: string): SuffixkitError {
  return new SuffixkitError('INDEX_DAMAGED', `${name} is damaged (${reason}); build it again`);
}

export function truncated(name: string, reason: string): SuffixkitError {
  return new SuffixkitError(
    'INDEX_TRUNCATED',
    `${name} is cut short (${reason}); copy or build it again`,
  );
}

export function checkVersion(name: string, version: unknown): void {
  if (version === 1 || version === FORMAT_VERSION) return;
  if (typeof version !== 'number' || version < FORMAT_VERSION) throw damaged(name, 'bad version');
  throw new SuffixkitError(
    'INDEX_TOO_NEW',
    `${name} has format version ${version}, and this suffixkit reads up to ${FORMAT_VERSION}; upgrade suffixkit`,
  );
}

export const MAGIC_BYTES: number = MAGIC.length;

/** Whether `bytes` could be the start of a shard. */
export function startsLikeShard(bytes: Uint8Array): boolean {
  return bytes.length > 0 && MAGIC.every((byte, at) => at >= bytes.length || bytes[at] === byte);
}

export function padded(length: number): number {
  return Math.ceil(length / ALIGNMENT) * ALIGNMENT;
}

function checksumOfHeader(header: Uint8Array): number {
  return crc32(header.subarray(HEADER_BYTES), crc32(header.subarray(0, CHECKSUM_AT), 0));
}

/** The header and table of a shard with these sections, which follow it in order, each padded. */
export function encodeHeader(
  traits: ShardTraits,
  sections: readonly Omit<SectionEntry, 'offset'>[],
  layout: Layout = 'plain',
): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES + sections.length * ENTRY_BYTES);
  const view = dataViewOf(header);
  let offset = header.length;
  for (const [place, { tag, checksum, length }] of sections.entries()) {
    const at = HEADER_BYTES + place * ENTRY_BYTES;
    for (let letter = 0; letter < 4; letter++) header[at + letter] = tag.charCodeAt(letter);
    view.setUint32(at + 4, checksum, true);
    view.setBigUint64(at + 8, BigInt(offset), true);
    view.setBigUint64(at + 16, BigInt(length), true);
    offset += padded(length);
  }
  header.set(MAGIC);
  view.setUint32(VERSION_AT, versionOfLayout(layout), true);
  header[KIND_AT] = KINDS.indexOf(traits.kind);
  header[FLAGS_AT] =
    (traits.continuesPrevious ? CONTINUES_PREVIOUS : 0) |
    (traits.continuesInNext ? CONTINUES_IN_NEXT : 0);
  view.setBigUint64(LENGTH_AT, BigInt(offset), true);
  view.setUint32(SECTION_COUNT_AT, sections.length, true);
  view.setUint32(CHECKSUM_AT, checksumOfHeader(header), true);
  return header;
}

/** The parts of a shard file, in order. They share the memory of `content`. */
export function encodeShard(content: ShardContent, checksum: Checksum = crc32): Uint8Array[] {
  const sections = TAGS.filter((tag) => content.sections[tag] !== undefined).map((tag) => {
    const bytes = viewBytes(content.sections[tag] as ArrayBufferView);
    const padding = new Uint8Array(padded(bytes.length) - bytes.length);
    const parts = [bytes, padding].filter((part) => part.length > 0);
    const sum = parts.reduce((soFar, part) => checksum(part, soFar), 0);
    return { tag, checksum: sum, length: bytes.length, parts };
  });
  return [encodeHeader(content, sections), ...sections.flatMap((section) => section.parts)];
}

/** The header with its table, once their checksum holds. */
function readHeaderBytes(storage: ShardStorage): Uint8Array {
  const { name, length } = storage;
  const start = storage.read(0, Math.min(USUAL_HEADER_BYTES, length));
  if (!startsLikeShard(start)) {
    throw new SuffixkitError('NOT_AN_INDEX', `${name} is not a suffixkit index`);
  }
  if (length < HEADER_BYTES) throw truncated(name, 'it ends inside its header');
  checkVersion(name, dataViewOf(start).getUint32(VERSION_AT, true));
  const sectionCount = dataViewOf(start).getUint32(SECTION_COUNT_AT, true);
  if (sectionCount > MAX_SECTIONS) throw damaged(name, 'bad header');
  const headerLength = HEADER_BYTES + sectionCount * ENTRY_BYTES;
  if (length < headerLength) throw truncated(name, 'it ends inside its header');
  const header =
    headerLength <= start.length ? start.subarray(0, headerLength) : storage.read(0, headerLength);
  if (dataViewOf(header).getUint32(CHECKSUM_AT, true) !== checksumOfHeader(header)) {
    throw damaged(name, 'its header fails its checksum');
  }
  return header;
}

/** Reads and checks the header. The sections it returns tile the rest of the storage. */
export function readHeader(storage: ShardStorage): ShardHeader {
  const { name } = storage;
  const header = readHeaderBytes(storage);
  const view = dataViewOf(header);
  const length = Number(view.getBigUint64(LENGTH_AT, true));
  if (storage.length < length) throw truncated(name, `it has ${storage.length} of ${length} bytes`);
  if (storage.length > length) throw damaged(name, 'bytes follow its end');

  const entries: SectionEntry[] = [];
  let end = header.length;
  for (let at = HEADER_BYTES; at < header.length; at += ENTRY_BYTES) {
    const entry = {
      tag: String.fromCharCode(...header.subarray(at, at + 4)),
      checksum: view.getUint32(at + 4, true),
      offset: Number(view.getBigUint64(at + 8, true)),
      length: Number(view.getBigUint64(at + 16, true)),
    };
    if (entry.offset !== end) throw damaged(name, 'bad section table');
    end += padded(entry.length);
    entries.push(entry);
  }
  if (end !== length || header[KIND_AT] >= KINDS.length) throw damaged(name, 'bad header');
  return {
    layout: view.getUint32(VERSION_AT, true) === 1 ? 'plain' : 'compact',
    kind: KINDS[header[KIND_AT]],
    continuesPrevious: (header[FLAGS_AT] & CONTINUES_PREVIOUS) !== 0,
    continuesInNext: (header[FLAGS_AT] & CONTINUES_IN_NEXT) !== 0,
    checksum: view.getUint32(CHECKSUM_AT, true),
    entries,
  };
}

/** Reads the whole shard, and throws if any byte has changed since it was written. */
export function verifyShard(storage: ShardStorage, checksum: Checksum = crc32): ShardHeader {
  const header = readHeader(storage);
  for (const entry of header.entries) {
    const end = entry.offset + padded(entry.length);
    let sum = 0;
    for (let offset = entry.offset; offset < end; offset += VERIFY_BLOCK) {
      sum = checksum(storage.read(offset, Math.min(VERIFY_BLOCK, end - offset)), sum);
    }
    if (sum !== entry.checksum) {
      throw damaged(storage.name, `its ${entry.tag} section fails its checksum`);
    }
  }
  return header;
}
