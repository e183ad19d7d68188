export type { FieldSpan } from './highlight.js';
export {
  RecordIndex,
  type RecordIndexOptions,
  type RecordResult,
  type RecordSearchOptions,
} from './record-index.js';
export { type SnippetOptions, type SnippetPart, snippet } from './snippet.js';
