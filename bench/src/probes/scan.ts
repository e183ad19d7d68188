// scan ENGINE TEXT PATTERN [ERRORS]: prepares one pattern, and lists its matches in the text.
import { readFileSync } from 'node:fs';
import { ApproximateMatcher, RegexMatcher, type Span } from '../../../dist/index.js';

interface Re2js {
  RE2JS: {
    compile(source: string): {
      matcher(text: string): { find(): boolean; start(): number; end(): number };
    };
  };
}

type Engine = (text: string, pattern: string, maxErrors: number) => Span[];

async function loadEngine(name: string): Promise<Engine> {
  if (name === 'RegexMatcher') return (text, pattern) => new RegexMatcher(pattern).findAll(text);
  if (name === 'ApproximateMatcher') {
    return (text, pattern, maxErrors) =>
      new ApproximateMatcher(pattern, { maxErrors }).findAll(text);
  }
  if (name === 'approx-string-match') return (await import(name)).default;
  const { RE2JS }: Re2js = await import(name);
  return (text, pattern) => {
    const matcher = RE2JS.compile(pattern).matcher(text);
    const spans: Span[] = [];
    while (matcher.find()) spans.push({ start: matcher.start(), end: matcher.end() });
    return spans;
  };
}

const [name, textPath, pattern, maxErrors] = process.argv.slice(2);
const engine = await loadEngine(name);
const text = readFileSync(textPath, 'utf8');
const started = performance.now();
const matches = engine(text, pattern, Number(maxErrors));
console.log(JSON.stringify({ seconds: (performance.now() - started) / 1000, matches }));
