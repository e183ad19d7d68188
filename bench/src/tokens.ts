// A corpus of 16-bit tokens, cut from english and code much as a language model's tokenizer would.
import { readFileSync, writeFileSync } from 'node:fs';
import { corpus } from './corpora.js';
import { cached } from './workspace.js';

const TOKEN_COUNT = 30_000_000;
const VOCABULARY_SIZE = 50_000;
const BYTE_TOKENS = 256;
/** Letters, digits or punctuation, with the space before them; or else white space. */
const WORD = / ?[A-Za-z]+| ?\d{1,3}| ?[^\sA-Za-z\d]+|\s+(?!\S)|\s/g;

/** The commonest words get the numbers after the bytes, in order of frequency. */
function vocabularyOf(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [word] of text.matchAll(WORD)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const common = [...counts]
    .filter(([word]) => word.length > 1)
    .sort((a, b) => b[1] - a[1])
    .slice(0, VOCABULARY_SIZE - BYTE_TOKENS);
  return new Map(common.map(([word], place) => [word, BYTE_TOKENS + place]));
}

/** A word that the vocabulary lacks is cut into the longest parts that it has, or into bytes. */
function tokenize(text: string): Uint16Array {
  const vocabulary = vocabularyOf(text);
  const tokens = new Uint16Array(TOKEN_COUNT);
  let count = 0;
  for (const [word] of text.matchAll(WORD)) {
    for (let start = 0, end = word.length; start < word.length; start = end, end = word.length) {
      while (end > start + 1 && !vocabulary.has(word.slice(start, end))) end--;
      tokens[count++] = vocabulary.get(word.slice(start, end)) ?? word.charCodeAt(start);
      if (count === TOKEN_COUNT) return tokens;
    }
  }
  throw new Error(`english and code make only ${count} tokens`);
}

/** The path of 30 million little-endian tokens, about 50,000 of them distinct. */
export function tokenCorpus(): string {
  return cached('corpora/tokens.u16', (path) => {
    const text = readFileSync(corpus('english'), 'latin1') + readFileSync(corpus('code'), 'latin1');
    writeFileSync(path, tokenize(text));
  });
}
