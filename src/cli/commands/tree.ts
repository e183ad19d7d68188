import { Command, Option } from 'commander';
import { toCodePoints } from '../../text/code-points.js';
import type { Symbols } from '../../text/sequence.js';
import { utf8Length } from '../../text/utf8.js';
import { type DrawnNode, writeDot } from '../../trees/dot.js';
import { SuffixTree } from '../../trees/suffix-tree/suffix-tree.js';
import { drawNodes, type SuffixTreeJson } from '../../trees/suffix-tree/tree-export.js';
import { examples, jsonOption } from '../arguments/options.js';
import { print, printJson, printText } from '../output/output.js';
import { colors } from '../output/terminal.js';

/** The indentation of a deep tree is quadratic in this. */
const MAX_DRAWN_CHARACTERS = 5000;

function printOutline(nodes: DrawnNode[]): void {
  const lastChildren = new Map(nodes.map(({ parent }, node) => [parent, node]));
  const indents = [''];
  print('root');
  for (let node = 1; node < nodes.length; node++) {
    const { parent, edge, suffix } = nodes[node];
    const isLast = lastChildren.get(parent) === node;
    indents[node] = indents[parent] + (isLast ? '   ' : '│  ');
    const start = suffix === undefined ? '' : colors.cyan(` [${suffix}]`);
    print(`${colors.dim(indents[parent] + (isLast ? '└─' : '├─'))} "${edge}"${start}`);
  }
}

/** The UTF-8 offset of each character, then the length. */
function byteOffsets(symbols: Symbols): number[] {
  const offsets = [0];
  for (const [index, codePoint] of symbols.entries()) {
    offsets.push(offsets[index] + utf8Length(String.fromCodePoint(codePoint)));
  }
  return offsets;
}

function printRecords(nodes: SuffixTreeJson['nodes'], documents: Symbols[]): void {
  const offsets = documents.map(byteOffsets);
  for (const [node, { parent, document, start, end, suffix, link }] of nodes.entries()) {
    const [byteStart, byteEnd] = [offsets[document][start], offsets[document][end]];
    const suffixByteStart = suffix === undefined ? undefined : offsets[document][suffix];
    printJson({ node, parent, document, byteStart, byteEnd, suffixByteStart, link });
  }
}

function run(texts: string[], flags: { dot?: boolean; json?: boolean }): void {
  // Code points, so that no edge splits a character.
  const documents = texts.map((text) => toCodePoints(text).symbols);
  const tree = SuffixTree.from(documents);
  const { nodes } = tree.toJSON();
  if (flags.json) printRecords(nodes, documents);
  else if (flags.dot) printText(writeDot(drawNodes(nodes, documents, true)));
  else if (tree.length <= MAX_DRAWN_CHARACTERS) printOutline(drawNodes(nodes, documents, true));
  else {
    throw new RangeError(
      `the text has ${tree.length} characters, and at most ${MAX_DRAWN_CHARACTERS} are drawn; use --dot or --json`,
    );
  }
}

export function command(): Command {
  return new Command('tree')
    .description('draw the suffix tree of a text; each leaf shows where its suffix starts')
    .argument('<text...>', 'the text itself; several make one generalized tree')
    .addOption(new Option('--dot', 'print it for Graphviz, with suffix links').conflicts('json'))
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'suffixkit tree mississippi',
        'suffixkit tree banana ananas --dot | dot -Tsvg > tree.svg',
      ),
    )
    .action(run);
}
