export { type ErrorCode, SuffixkitError } from '../base/errors.js';
export type { Reading } from '../text/document-label.js';
export type { Kind } from '../text/kind.js';
export {
  type BuildOptions,
  type BuildProgress,
  type BuildResult,
  buildIndex,
} from './build/build-index.js';
export {
  type Contaminated,
  type DecontaminateOptions,
  type DecontaminateProgress,
  type DecontaminateResult,
  decontaminate,
} from './decontaminate/decontaminate.js';
export {
  type DedupOptions,
  type DedupProgress,
  type DedupResult,
  type Duplicate,
  dedup,
  type RepeatedPassage,
} from './dedup/dedup.js';
export type { InputOptions } from './input/options.js';
export type { IndexInfo } from './store/describe-index.js';
export { type DiskIndex, openIndex } from './store/open-index.js';
export type { ResourceOptions } from './tasks/resources.js';
export type { UpdateOptions } from './update/change-index.js';
export {
  type RemoveOptions,
  type RemoveResult,
  removeDocuments,
} from './update/remove-documents.js';
export { type UpdateResult, updateIndex } from './update/update-index.js';
