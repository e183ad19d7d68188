// Prints each match in its context:  npx tsx examples/concordance.ts light examples/lighthouse.txt
import { readFileSync } from 'node:fs';
import { TextIndex } from 'suffixkit';

const CONTEXT = 30;
const [pattern, ...files] = process.argv.slice(2);
const index = TextIndex.from(files.map((name) => ({ name, text: readFileSync(name, 'utf8') })));

function excerpt(document: number, start: number, end: number): string {
  return index.documentText(document, Math.max(start, 0), end).replace(/\p{Cc}/gu, ' ');
}

for (const { document, start, end } of index.locate(pattern, { ignoreCase: true })) {
  const before = excerpt(document, start - CONTEXT, start).padStart(CONTEXT);
  console.log(
    `${before}[${excerpt(document, start, end)}]${excerpt(document, end, end + CONTEXT)}`,
  );
}
