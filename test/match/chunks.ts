import type { Matcher, MatchStream } from '../../src/match/matcher.js';
import type { Sequence, Span } from '../../src/text/sequence.js';

/** Streams a text in chunks of one size. */
export function inChunks<Match extends Span>(
  matcher: Matcher<Match> & { stream(): MatchStream<Match> },
  text: Sequence,
  size: number,
): Match[] {
  const stream = matcher.stream();
  const found = [];
  for (let start = 0; start < text.length; start += size) {
    found.push(stream.feed(text.slice(start, start + size)));
  }
  return [...found.flat(), ...stream.end()];
}

/** Letters, an emoji, and each half of it alone. */
export const AWKWARD = ['a', 'b', 'я', '😀', '\ud83d', '\ude00'];
