/** Up to this many matches, a limit takes the first ones from an index, as it does from a stream. */
const ORDERED_MATCHES = 2 ** 16;

/** The limit to ask an index for, so that the command and the server can keep the first `wanted`. */
export function limitForFirst(wanted: number): number {
  return Math.max(wanted, ORDERED_MATCHES);
}
