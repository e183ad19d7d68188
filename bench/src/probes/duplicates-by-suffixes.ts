// The other way to find duplicates, as a check and as a comparison: sort all suffixes, and take
// the first position of each interval that shares `minLength` bytes. It holds the text in memory.
import { createHash } from 'node:crypto';
import { lcpArray, suffixArray } from '../../../dist/index.js';
import { openIndex } from '../../../dist/node/index.js';

const [path, minLengthArgument] = process.argv.slice(2);
const minLength = Number(minLengthArgument);
/** It is never part of UTF-8. */
const SEPARATOR = 0xff;

const index = openIndex<string>(path);
const documents = Array.from({ length: index.documentCount }, (_, document) =>
  Buffer.from(index.documentText(document)),
);
const text = Buffer.concat(documents.flatMap((bytes) => [bytes, Buffer.of(SEPARATOR)]));
const suffixes = suffixArray(text);

const started = performance.now();
const lcp = lcpArray(text, suffixes);
const isDuplicate = new Uint8Array(text.length);
for (let start = 0, end = 1; start < text.length; start = end++) {
  let first = suffixes[start];
  for (; end < text.length && lcp[end] >= minLength; end++) first = Math.min(first, suffixes[end]);
  for (let rank = start; rank < end; rank++) {
    if (first + minLength <= suffixes[rank]) isDuplicate[suffixes[rank]] = 1;
  }
}

const digest = createHash('sha256');
let position = 0;
for (const [document, bytes] of documents.entries()) {
  const ranges: [number, number][] = [];
  for (let start = 0; start + minLength <= bytes.length; start++) {
    if (!isDuplicate[position + start]) continue;
    const last = ranges.at(-1);
    if (last && last[1] >= start) last[1] = start + minLength;
    else ranges.push([start, start + minLength]);
  }
  for (let [start, end] of ranges) {
    while ((bytes[start] & 0xc0) === 0x80) start++;
    while ((bytes[end] & 0xc0) === 0x80) end--;
    if (start < end) digest.update(`${document} ${start} ${end}\n`);
  }
  position += bytes.length + 1;
}
const seconds = (performance.now() - started) / 1000;
console.log(JSON.stringify({ seconds, digest: digest.digest('hex') }));
