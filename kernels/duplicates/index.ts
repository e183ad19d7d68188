// The two loops of a search for duplicates that touch every window. They write the same records as
// their TypeScript twins in src/analysis/duplicates, where the method and the records are described.
export {
  BATCH,
  BATCH_WORDS,
  ENTERING,
  ENTRIES,
  LEAVING,
  PROPOSALS,
  PUT_OFF,
  ROLLING,
} from './layout';
export {
  clearTable,
  nextFrequent,
  proposalWords,
  proposeBatch,
  putOffWords,
  setUpTable,
} from './propose';
export { cutRuns, hashChunk, setUpSeeds } from './scatter';
