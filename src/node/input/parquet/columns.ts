// Parquet stores each leaf of its schema as a column of entries. An entry's repetition level says
// which list it continues, and its definition level how much of the path to it is not null
// (Melnik and others, "Dremel", 2010).
import type { SchemaElement, SchemaTree } from 'hyparquet';

export interface Column {
  /** Its place among the chunks of a row group. */
  number: number;
  /** Its name as `--field` takes it, in steps. Each list is a step `*`. */
  steps: string[];
  element: SchemaElement;
  /** The nodes from the root to the leaf. */
  schemaPath: SchemaTree[];
  /** The definition level of an entry that has a value. */
  valueLevel: number;
  /** For each list on the path, outermost first: the least definition level of an element. */
  elementLevels: number[];
}

/** A field name, resolved. */
export interface Selection {
  column: Column;
  /** For each list on the path, the wanted position. It is absent where all are wanted. */
  positions: (number | undefined)[];
}

function isList({ element, children }: SchemaTree): boolean {
  const type = element.logical_type?.type ?? element.converted_type;
  const isWrapper = type === 'LIST' || type === 'MAP' || type === 'MAP_KEY_VALUE';
  return isWrapper && children.length === 1 && children[0].element.repetition_type === 'REPEATED';
}

/** Whether a list's repeated group only wraps its element. In older files it is the element itself. */
function wrapsElement(list: SchemaTree): boolean {
  const { element, children } = list.children[0];
  return children.length === 1 && !['array', `${list.element.name}_tuple`].includes(element.name);
}

function columnAt(schemaPath: SchemaTree[], number: number): Column {
  const steps: string[] = [];
  const elementLevels: number[] = [];
  let valueLevel = 0;
  for (let depth = 1; depth < schemaPath.length; depth++) {
    const { name, repetition_type: repetition } = schemaPath[depth].element;
    const outer = schemaPath[depth - 2];
    const isElement = outer !== undefined && isList(outer) && wrapsElement(outer);
    if (!isList(schemaPath[depth - 1]) && !isElement) steps.push(name);
    if (repetition !== 'REQUIRED') valueLevel++;
    if (repetition !== 'REPEATED') continue;
    steps.push('*');
    elementLevels.push(valueLevel);
  }
  const { element } = schemaPath[schemaPath.length - 1];
  return { number, steps, element, schemaPath, valueLevel, elementLevels };
}

export function listColumns(root: SchemaTree): Column[] {
  const pathsBelow = (path: SchemaTree[]): SchemaTree[][] => {
    const { element, children } = path[path.length - 1];
    if (children.length === 0) return element.type ? [path] : [];
    return children.flatMap((child) => pathsBelow([...path, child]));
  };
  return pathsBelow([root]).map(columnAt);
}

export function nameOf(column: Column): string {
  return column.steps.join('.');
}

/** The column that `field` names. A number in the place of a `*` picks one element. */
export function select(columns: readonly Column[], field: string): Selection | undefined {
  const wanted = field.split('.');
  for (const column of columns) {
    const steps = nameOf(column).split('.');
    const fits = (step: string, at: number): boolean =>
      step === wanted[at] || (step === '*' && /^\d+$/.test(wanted[at]));
    if (steps.length !== wanted.length || !steps.every(fits)) continue;
    const picks = wanted.filter((_, at) => steps[at] === '*').slice(0, column.elementLevels.length);
    return { column, positions: picks.map((pick) => (pick === '*' ? undefined : Number(pick))) };
  }
  return undefined;
}

/** Older writers leave strings unmarked, so plain binary counts. */
export function holdsText({ element }: Column): boolean {
  const type = element.logical_type?.type ?? element.converted_type ?? 'STRING';
  return element.type === 'BYTE_ARRAY'
    ? ['STRING', 'UTF8', 'ENUM', 'JSON'].includes(type)
    : type === 'NULL';
}
