// A lesson turns the steps that an algorithm reports into frames: a sentence and some figures.

/** `known` is for what an algorithm takes on trust, `same` and `different` for what it compares. */
export type Tone = 'plain' | 'faint' | 'active' | 'fresh' | 'known' | 'same' | 'different';

export interface Cell {
  text: string;
  tone?: Tone;
}

/** Rows of cells in shared columns. Only the row of the `text` lights up with the other figures. */
export interface Strip {
  type: 'strip';
  title: string;
  columns: number;
  rows: {
    label: string;
    /** Stands just before the first column, in the label's place. */
    symbol?: Cell;
    style: 'text' | 'boxed' | 'grid' | 'bare';
    offset?: number;
    cells: Cell[];
  }[];
}

export interface TableRow {
  /** Where its suffix starts in the text, if it is a suffix of the text. */
  position?: number;
  values: (string | number)[];
  symbols: Cell[];
  tone?: Tone;
  startsGroup?: boolean;
}

/** Spans the rows `[start, end)`, whose suffixes all begin with `word`. */
export interface Bracket {
  start: number;
  end: number;
  level: number;
  label: string;
  word: string;
  tone: Tone;
}

export interface Table {
  type: 'table';
  title: string;
  /** One for each value, then one for the symbols. */
  headings: string[];
  rows: TableRow[];
  brackets?: { levels: number; shown: Bracket[] };
}

export interface TreeNode {
  id: number;
  parent?: number;
  /** The symbols on the edge from its parent. */
  label: string[];
  /** What the path from the root spells. */
  word: string;
  /** For a leaf of a suffix tree. */
  suffix?: number;
  /** For a node without children. The others stand amid theirs. */
  row?: number;
  isOutput?: boolean;
  tone?: Tone;
}

export interface Tree {
  type: 'tree';
  title: string;
  nodes: TreeNode[];
  links: { from: number; to: number; tone?: Tone }[];
  /** The active point: after `length` symbols of the edge into `node`. */
  point?: { node: number; length: number };
  /** The finished tree, whose size the drawing has from the start. */
  finished: TreeNode[];
}

export type Figure = Strip | Table | Tree;

export interface Frame {
  sentence: string;
  /** The line of the lesson's `code` that is lit. The closing frame may have none. */
  line?: string;
  figures(): Figure[];
}

export interface Lesson {
  id: string;
  name: string;
  summary: string;
  /** For a text of n symbols and patterns of m, over a fixed alphabet. */
  cost: string;
  /** A few sentences to read first. */
  idea: string;
  /** The lines of the pseudocode in order, each under a name. Spaces indent them. */
  code: Record<string, string>;
  /** What the colours mean, if the figures' usual hint does not say it. */
  hint?: string;
  /** The text to start with. */
  text: string;
  /** The second input, if there is one: its setting in the URL, its label and its first value. */
  pattern?: { setting: string; label: string; noun?: string; value: string };
  /** `text` is a list of characters. Neither input is empty. */
  frames(text: string[], pattern: string): Frame[];
}
