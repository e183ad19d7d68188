// `search x *` names every file, and a picture among the texts should not stop it.
import { SuffixkitError } from '../../base/errors.js';
import { listInputs } from '../../node/input/listing/list-inputs.js';
import type { InputOptions } from '../../node/input/options.js';
import { isRereadable } from '../../node/input/paths.js';
import { warn } from '../output/output.js';

async function sortOf(path: string, options: InputOptions): Promise<'text' | 'binary' | 'other'> {
  try {
    const { kind, files } = await listInputs([path], options);
    if (kind === 'text') return files.some((file) => file.size > 0) ? 'text' : 'other';
    return kind === 'dna' ? 'other' : 'binary';
  } catch (error) {
    if (error instanceof SuffixkitError && error.code === 'BAD_INPUT') return 'binary';
    throw error;
  }
}

/** The inputs less the binary ones, with a notice. Absent unless there are both texts and those. */
export async function withoutBinary(
  inputs: string[],
  options: InputOptions,
): Promise<string[] | undefined> {
  if (options.format !== undefined || !inputs.every(isRereadable)) return undefined;
  const sorts: string[] = [];
  for (const path of inputs) sorts.push(await sortOf(path, options));
  const binary = inputs.filter((_, at) => sorts[at] === 'binary');
  if (binary.length === 0 || !sorts.includes('text')) return undefined;
  const others = binary.length > 1 ? ` and ${binary.length - 1} more` : '';
  const subject = others ? `binary files ${binary[0]}${others}` : `binary file ${binary[0]}`;
  warn(`skipped the ${subject}; --format bytes reads every file`);
  return inputs.filter((_, at) => sorts[at] !== 'binary');
}
