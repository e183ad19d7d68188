// A shard is named after its place in the index and its checksum, so a rebuild writes its shards
// beside those in use, and finds the ones that it may reuse.

const SHARD_NAME = /^(\d{6,})-[0-9a-f]{8}\.shard$/;

export function shardName(place: number, checksum: number): string {
  return `${place.toFixed().padStart(6, '0')}-${checksum.toString(16).padStart(8, '0')}.shard`;
}

/** Undefined for a name that no build gives. */
export function placeOfShard(name: string): number | undefined {
  const parts = SHARD_NAME.exec(name);
  return parts ? Number(parts[1]) : undefined;
}
