import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getMimeType } from 'hono/utils/mime';
import { readFailed } from '../file-errors.js';

const FOLDER = fileURLToPath(new URL('../../web', import.meta.url));
/** The page reads this to learn whether a server holds an index for it. */
const SOURCE_TAG = /(<meta name="suffixkit-source" content=")browser"/;

export interface PageFile {
  type: string;
  body: Uint8Array<ArrayBuffer>;
}

/** The built page by URL path. It is read once, so no request ever names a file on disk. */
export function readPageFiles(hasIndex: boolean): Map<string, PageFile> {
  const files = new Map<string, PageFile>();
  try {
    for (const name of readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })) {
      const path = join(FOLDER, name);
      if (!statSync(path).isFile()) continue;
      const type = getMimeType(name) ?? 'application/octet-stream';
      files.set(`/${name.replaceAll(sep, '/')}`, { type, body: readFileSync(path) });
    }
    const html = readFileSync(join(FOLDER, 'index.html'), 'utf8');
    const body = Buffer.from(hasIndex ? html.replace(SOURCE_TAG, '$1server"') : html);
    const page = { type: 'text/html; charset=utf-8', body };
    return files.set('/', page).set('/index.html', page);
  } catch (error) {
    throw readFailed(`the built page in ${FOLDER}`, error);
  }
}
