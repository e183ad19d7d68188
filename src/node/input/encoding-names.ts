import { describe } from '../../base/arguments.js';
import legacy from './legacy-encodings.cjs';

/** Names from iconv, Python and Windows that the Encoding Standard lacks. */
function standardLabel(label: string): string {
  return label
    .replace(/^utf[-_]?8[-_](sig|bom)$/, 'utf-8')
    .replace(/^(?:utf[-_]?16|ucs[-_]?2)[-_]?(le|be)?$/, (_, order = 'le') => `utf-16${order}`)
    .replace(/^utf[-_]?32[-_]?(le|be)?$/, (_, order = 'le') => `utf-32${order}`)
    .replace(/^latin[-_]/, 'latin')
    .replace(/^mac[-_]?roman$/, 'macintosh')
    .replace(/^cp932$/, 'shift_jis')
    .replace(/^cp936$/, 'gbk')
    .replace(/^cp949$/, 'euc-kr')
    .replace(/^cp950$/, 'big5')
    .replace(/^cp874$/, 'windows-874')
    .replace(/^iso[-_]?2022[-_]?jp$/, 'iso-2022-jp')
    .replace(/^iso[-_]?8859[-_](\d+)$/, 'iso-8859-$1')
    .replace(/^(euc|koi8)_/, '$1-');
}

/** The standard name of the encoding that `value` stands for. */
export function checkEncoding(value: unknown): string {
  if (typeof value !== 'string') {
    throw new TypeError(`encoding must be a string, not ${describe(value)}`);
  }
  const label = standardLabel(value.trim().toLowerCase());
  if (/^utf-(8|(16|32)[lb]e)$/.test(label)) return label;
  const name = legacy.load().normalizeEncoding(label);
  // The standard maps a few unsafe encodings to one that reads any file as a single U+FFFD.
  if (name && name !== 'replacement') return name;
  throw new RangeError(
    `encoding must be a name such as utf-8, utf-16le, windows-1252 or shift_jis, not ${describe(value)}`,
  );
}
