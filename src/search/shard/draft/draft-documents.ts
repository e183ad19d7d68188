// Checks what a caller gives to TextIndex.from, and lays it out as one shard.
import { describe } from '../../../base/arguments.js';
import { MAX_SORT_BYTES } from '../../../base/limits.js';
import type { DocumentLabel } from '../../../text/document-label.js';
import { type Kind, widthOfKind } from '../../../text/kind.js';
import {
  checkSequence,
  isSequence,
  type Sequence,
  viewSymbols,
  widthOf,
} from '../../../text/sequence.js';
import { utf8Length, writeUtf8 } from '../../../text/utf8.js';
import type { ShardContent } from '../shard-format.js';
import { ShardDraft } from './shard-draft.js';

export interface NamedText<Text extends Sequence = Sequence> {
  name?: string;
  text: Text;
}

function checkDocument(argument: string, value: unknown): NamedText {
  if (isSequence(value)) return { text: value };
  if (typeof value !== 'object' || value === null || !('text' in value)) {
    throw new TypeError(`${argument} must be a sequence or { name, text }, not ${describe(value)}`);
  }
  const { name, text } = value as NamedText;
  if (name !== undefined && typeof name !== 'string') {
    throw new TypeError(`${argument}.name must be a string, not ${describe(name)}`);
  }
  return { name, text: checkSequence(`${argument}.text`, text) };
}

function checkDocuments(input: unknown): NamedText[] {
  if (isSequence(input)) return [{ text: input }];
  if (Array.isArray(input)) {
    return Array.from(input, (value, index) => checkDocument(`input[${index}]`, value));
  }
  throw new TypeError(
    `input must be a string, Uint8Array, Uint16Array or Uint32Array, or an array of those or of { name, text }, not ${describe(input)}`,
  );
}

/** Typed arrays of several widths are stored at the widest. */
function kindOf(documents: NamedText[]): Kind {
  const isText = typeof (documents[0]?.text ?? '') === 'string';
  let width = 1;
  for (const [index, { text }] of documents.entries()) {
    if ((typeof text === 'string') !== isText) {
      const expected = isText ? 'a string' : 'a typed array';
      throw new TypeError(
        `input[${index}] must be ${expected} like input[0], not ${describe(text)}`,
      );
    }
    if (typeof text !== 'string') width = Math.max(width, widthOf(text));
  }
  if (isText) return 'text';
  return width === 1 ? 'bytes' : width === 2 ? 'u16' : 'u32';
}

function checkSize(bytes: number): number {
  if (bytes <= MAX_SORT_BYTES) return bytes;
  throw new RangeError(
    `input takes at least ${bytes} bytes, and a TextIndex holds ${MAX_SORT_BYTES}; use buildIndex from suffixkit/node`,
  );
}

export function draftDocuments(input: unknown): ShardContent {
  const documents = checkDocuments(input);
  const kind = kindOf(documents);
  const width = widthOfKind(kind);
  checkSize(documents.reduce((sum, { text }) => sum + (text.length + 1) * width, 0));
  const sizes = documents.map(({ text }) =>
    typeof text === 'string' ? utf8Length(text) : text.length * width,
  );
  const total = checkSize(sizes.reduce((sum, size) => sum + size + width, 0));
  const draft = new ShardDraft(kind, new Uint8Array(total));
  for (const [index, { name, text }] of documents.entries()) {
    const bytes = draft.extend(sizes[index]);
    if (typeof text === 'string') writeUtf8(bytes, 0, text);
    else viewSymbols(width, bytes).set(text);
    const label: DocumentLabel = { name };
    draft.endPiece(label);
  }
  return draft.finish();
}
