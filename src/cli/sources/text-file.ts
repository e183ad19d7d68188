import { existsSync, statSync } from 'node:fs';
import { warn } from '../output/output.js';
import { openWholeDocuments } from './whole-documents.js';

const MAX_FILE_BYTES = 2 ** 28;

/** The file given to `flag`, in any encoding and compression that a source may have. */
export async function readTextFile(path: string, flag: string): Promise<string> {
  if (existsSync(path) && statSync(path).isDirectory()) {
    throw new TypeError(`${path} is a folder, and ${flag} needs a file`);
  }
  let text = '';
  const file = await openWholeDocuments(path, { format: 'text' });
  const notices = await file.read(MAX_FILE_BYTES, (_, bytes) => {
    text += Buffer.from(bytes).toString();
  });
  for (const notice of notices) warn(notice);
  return text;
}
