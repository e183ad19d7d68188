import { encodeShard, type SectionEntry, type ShardTraits } from '../../search/shard-format.js';

export function padded(length: number): number {
  return Math.ceil(length / 8) * 8;
}

/** The header of a shard whose sections are known by their lengths and checksums alone. */
export function encodeHeader(
  traits: ShardTraits,
  entries: readonly Omit<SectionEntry, 'offset'>[],
): Uint8Array {
  // Blank arrays take no memory until they are read, and these never are.
  const blanks = entries.map(({ length }) => new Uint8Array(length));
  const sections = Object.fromEntries(entries.map(({ tag }, at) => [tag, blanks[at]]));
  const checksum = (part: Uint8Array, soFar: number): number =>
    entries[blanks.findIndex((blank) => blank.buffer === part.buffer)]?.checksum ?? soFar;
  return encodeShard({ ...traits, sections }, checksum)[0];
}
