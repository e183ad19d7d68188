// The text that is indexed at first, and searches that show it off.
import type { Settings } from '../../address.js';
import kelp from './kelp.txt?raw';
import lamp from './lamp.txt?raw';
import letters from './letters.txt?raw';
import lighthouse from './lighthouse.txt?raw';

export const SUGGESTIONS: { settings: Settings; why: string }[] = [
  { settings: { q: 'light' }, why: 'inside words too' },
  { settings: { q: '灯塔' }, why: 'in a script with no spaces' },
  { settings: { q: 'маяк', ignoreCase: '1' }, why: 'ignoring case' },
  { settings: { q: 'Wind [a-z-]+', regex: '1' }, why: 'as a regular expression' },
  { settings: { q: 'receive', errors: '2' }, why: 'with up to two typos' },
  { settings: { q: 'GGATTACAGC', errors: '1' }, why: 'a primer, with one mutation' },
];

export function sampleFiles(): File[] {
  const texts = {
    'keeper’s log.txt': lighthouse,
    'letters.txt': letters,
    'kelp.txt': kelp,
    'lamp.js': lamp,
  };
  return Object.entries(texts).map(([name, text]) => new File([text], name));
}
