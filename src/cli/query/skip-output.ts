// `search x . > found.txt` would read what it writes, and go on until the disk is full.
import { fstatSync, statSync } from 'node:fs';
import { type InputFile, locationOf } from '../../node/input/input-file.js';
import type { InputList } from '../../node/input/listing/list-inputs.js';
import { systemPath } from '../../node/input/paths.js';
import { warn } from '../output/output.js';

/** Takes the file that standard output goes to off the list, with a notice. */
export function skipOutput(list: InputList): void {
  const output = fstatSync(1, { bigint: true });
  if (!output.isFile()) return;
  const isOutput = (file: InputFile): boolean => {
    // It was listed no larger than it is now, which spares most files a second look.
    if (file.pipe || file.size > output.size) return false;
    const location = systemPath(locationOf(file, list.base));
    const stats = statSync(location, { bigint: true, throwIfNoEntry: false });
    return stats?.ino === output.ino && stats.dev === output.dev;
  };
  list.files = list.files.filter((file) => {
    if (!isOutput(file)) return true;
    warn(`skipped ${file.path}, which is where the output goes`);
    return false;
  });
}
