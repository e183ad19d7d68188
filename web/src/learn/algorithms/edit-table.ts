// The whole table of edit distances, and the way back through it (Wagner and Fischer, 1974).

export type Move = 'diagonal' | 'up' | 'left';

/** A cell stands for the first `row` symbols of one text and the first `column` of the other. */
export interface TableStep {
  type: 'fill' | 'trace';
  row: number;
  column: number;
  /** What the cell would be by way of each neighbour. */
  offers: Record<Move, number>;
  /** The first of the least offers. */
  move: Move;
}

/** The cell that a move comes from. */
export function neighbour(row: number, column: number, move: Move): [number, number] {
  return [row - Number(move !== 'left'), column - Number(move !== 'up')];
}

export function editTable(
  rows: string[],
  columns: string[],
  onStep: (step: TableStep) => void,
): number[][] {
  const table = [[...Array(columns.length + 1).keys()], ...rows.map((_, row) => [row + 1])];
  const consider = (type: TableStep['type'], row: number, column: number): TableStep => {
    const change = Number(rows[row - 1] !== columns[column - 1]);
    const offers = {
      diagonal: (table[row - 1]?.[column - 1] ?? Infinity) + change,
      up: (table[row - 1]?.[column] ?? Infinity) + 1,
      left: (table[row][column - 1] ?? Infinity) + 1,
    };
    const moves = Object.keys(offers) as Move[];
    const move = moves.reduce((best, next) => (offers[next] < offers[best] ? next : best));
    return { type, row, column, offers, move };
  };
  for (let row = 1; row <= rows.length; row++) {
    for (let column = 1; column <= columns.length; column++) {
      const step = consider('fill', row, column);
      table[row][column] = step.offers[step.move];
      onStep(step);
    }
  }
  for (let [row, column] = [rows.length, columns.length]; row + column > 0; ) {
    const step = consider('trace', row, column);
    onStep(step);
    [row, column] = neighbour(row, column, step.move);
  }
  return table;
}
