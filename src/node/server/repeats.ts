// The answer of /api/repeats.
import { maximalRepeats } from '../../analysis/repeats/maximal-repeats.js';
import { type Substring, WholeText } from '../../analysis/whole-text.js';
import { checkChoice } from '../../base/arguments.js';
import type { Corpus } from '../../search/corpus.js';
import { matchRecorder, symbolsToText } from '../../search/match-record.js';
import { widthOfKind } from '../../text/kind.js';
import { MAX_REPEATS, REPEAT_CHARACTERS, REPEAT_PLACES } from './limits.js';
import { type Parameters, readInteger } from './parameters.js';

const DEFAULT_REPEATS = 20;

/** Finding repeats reads the whole index, and every visitor of the page asks for the same ones. */
let recent: { corpus: Corpus; key: string; answer: object } | undefined;

function describer(corpus: Corpus, whole: WholeText): (repeat: Substring) => object {
  const recordOf = matchRecorder(corpus);
  return (repeat) => {
    let shown = Math.min(repeat.size, 4 * REPEAT_CHARACTERS);
    while (whole.lengthOf(repeat.start, shown) > REPEAT_CHARACTERS) shown--;
    const matches = Array.from(whole.positionsOf(repeat, REPEAT_PLACES), (position) => {
      const { text: _, ...place } = recordOf(whole.text.placeOf(position, 0));
      return { ...place, byteEnd: place.byteStart + repeat.size * widthOfKind(corpus.kind) };
    });
    return {
      text: symbolsToText(corpus.kind, whole.symbolsOf({ ...repeat, size: shown })),
      length: whole.lengthOf(repeat.start, repeat.size),
      count: repeat.end - repeat.start,
      matches,
    };
  };
}

export function listRepeats({ corpus }: { corpus: Corpus }, parameters: Parameters): object {
  const options = {
    order: checkChoice('order', parameters.order ?? 'longest', ['longest', 'frequent'] as const),
    minLength: readInteger(parameters, 'minLength', 1) ?? 1,
    minCount: readInteger(parameters, 'minCount', 2) ?? 2,
    limit: readInteger(parameters, 'limit', 0, MAX_REPEATS) ?? DEFAULT_REPEATS,
  };
  const key = JSON.stringify(options);
  if (recent?.corpus !== corpus || recent.key !== key) {
    const whole = new WholeText(corpus);
    const repeats = maximalRepeats(whole, options).map(describer(corpus, whole));
    recent = { corpus, key, answer: { repeats } };
  }
  return recent.answer;
}
