import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** The bytes that are still reachable, in the heap and outside it. */
export async function memoryInUse(): Promise<number> {
  // The flag only gives the collector a name; it changes nothing that is timed.
  setFlagsFromString('--expose-gc');
  // The engine keeps the subject of the last match alive, and that may be a whole corpus.
  /./.test('.');
  for (let round = 0; round < 2; round++) {
    runInNewContext('gc')();
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
