// Node 20 optimises a function so early that a search of a few thousand places spends a sixth of its
// time on code that it hardly runs again. Later versions have a quicker compiler for that stage.
import { createRequire } from 'node:module';

/** Roughly the bytes of code that a function runs before V8 optimises it: fifteen times the usual. */
const BUDGET = 2_000_000;

export function deferOptimizing(): void {
  if (!process.versions.node.startsWith('20.')) return;
  // It is loaded only here, since that takes longer than a search for a rare word.
  const v8: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  v8.setFlagsFromString(`--interrupt-budget=${BUDGET}`);
}
