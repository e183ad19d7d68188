// Spellings from grep and other engines that ECMAScript refuses, put into its own.

/** ASCII only, as in ripgrep. */
const POSIX_CLASSES = new Map([
  ['alnum', '0-9A-Za-z'],
  ['alpha', 'A-Za-z'],
  ['ascii', '\\x00-\\x7f'],
  ['blank', ' \\t'],
  ['cntrl', '\\x00-\\x1f\\x7f'],
  ['digit', '0-9'],
  ['graph', '\\x21-\\x7e'],
  ['lower', 'a-z'],
  ['print', '\\x20-\\x7e'],
  ['punct', '\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e'],
  ['space', '\\t-\\r '],
  ['upper', 'A-Z'],
  ['word', '0-9A-Za-z_'],
  ['xdigit', '0-9A-Fa-f'],
]);

const TOKENS =
  /\\[pPu]\{[^{}]*\}|\\.|\{[\d,]+\}|\{(?![\d,])|[\]}]|\[(?:\\.|\[:\^?\w+:\]|[^\\\]])*\]?|\(\?(?=[-ims])[ims]*(?:-[ims]+)?\)|[()|]/gs;

/** The ranges of all the code points that the ASCII class `ranges` lacks. */
function complementOf(ranges: string): string {
  const inside = new RegExp(`[${ranges}]`);
  let others = '';
  for (let code = 0; code < 0x80; code++) {
    if (!inside.test(String.fromCharCode(code))) others += `\\u{${code.toString(16)}}`;
  }
  return `${others}\\x80-\\u{10ffff}`;
}

function respellClass(token: string): string {
  const inner = token.slice(1).replace(/\\.|\[:(\^?)(\w+):\]/gs, (whole, negation, name) => {
    if (name === undefined) return whole;
    const ranges = POSIX_CLASSES.get(name);
    if (ranges) return negation ? complementOf(ranges) : ranges;
    throw new RangeError(`the regular expression has ${whole}, which is no POSIX class`);
  });
  return `[${inner}`;
}

/** The `u` flag forbids needless escapes such as `\-` and `\"`, which can mean one thing only. */
export function respellEscapes(source: string): string {
  return source.replace(/\\(.)/gs, (whole, character: string) =>
    /[ !"#%&',\-:;<=>@_`~]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : whole,
  );
}

/**
 * Writes out `[[:alpha:]]`, escapes brackets that can only stand for themselves, and turns `(?i)`,
 * which holds to the end of its group, into `(?i:…)`.
 */
export function respellForeign(source: string): string {
  /** For each open group, the modifiers that have been opened in it. */
  const groups: string[][] = [[]];
  const closing = (opened: string[] = []): string => ')'.repeat(opened.length);
  const respelled = source.replace(TOKENS, (token) => {
    const opened = groups[groups.length - 1];
    if (token === '|') return `${closing(opened)}|${opened.join('')}`;
    if (token === ')') return groups.length > 1 ? `${closing(groups.pop())})` : token;
    if (token === '{' || token === '}' || token === ']') return `\\${token}`;
    if (token === '(') groups.push([]);
    if (token[0] === '[') return respellClass(token);
    if (!token.startsWith('(?')) return token;
    opened.push(`${token.slice(0, -1)}:`);
    return opened[opened.length - 1];
  });
  return respelled + closing(groups[0]);
}
