// Numbers and users' text, for people to read.

const numbers = new Intl.NumberFormat('en');
/** Control characters but the tab and the line ends, and those that reorder a line. */
const HIDDEN = /(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
const CONTROL_PICTURES = 0x2400;

export function formatCount(count: number): string {
  return numbers.format(count);
}

export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return counted(bytes, 'byte');
  const power = Math.min(Math.floor(Math.log10(bytes) / 3), 3);
  const unit = ['byte', 'kilobyte', 'megabyte', 'gigabyte'][power];
  return (bytes / 1000 ** power).toLocaleString('en', {
    style: 'unit',
    unit,
    maximumFractionDigits: 1,
  });
}

export function formatDuration(ms: number): string {
  return ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

/** Text with a visible stand-in for each control character. Its length stays the same. */
export function visible(text: string): string {
  return text.replace(HIDDEN, (character, offset: number) => {
    if (character === '\r' && (text[offset + 1] ?? '\n') === '\n') return '\u200b';
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(CONTROL_PICTURES + code) : '\ufffd';
  });
}

export function onOneLine(text: string): string {
  return visible(text).replaceAll('\n', '↵');
}

/** Text in which white space must be seen. */
export function spelled(text: string): string {
  return onOneLine(text.replaceAll('\r', '␍')).replaceAll(' ', '␣').replaceAll('\t', '⇥');
}

/** At most `most` characters from the start, or with a negative `most` from the end. */
export function clipped(text: string, most: number): string {
  const characters = [...(most < 0 ? text.slice(2 * most - 2) : text.slice(0, 2 * most + 2))];
  if (characters.length <= Math.abs(most)) return text;
  return most < 0
    ? `…${characters.slice(most).join('')}`
    : `${characters.slice(0, most).join('')}…`;
}

/** The library's messages start in lower case and have no full stop. */
export function sentenceOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()).replace(/\.?$/, '.');
}
