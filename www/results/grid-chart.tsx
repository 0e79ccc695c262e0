import { Chart } from '../ui/chart.tsx';
import { clipped, largest } from '../ui/format.ts';

export interface GridCell {
  row: string;
  column: string;
  colour: string;
  opacity: number;
  title: string;
}

interface Props<Cell> {
  label: string;
  /** The rows, which are also the columns. */
  order: string[];
  cells: Cell[];
  /** The rows to mark as selected. */
  marked: string[];
  onPick?: (cell: Cell) => void;
}

/** A square matrix, labelled where its cells are large enough. */
export function GridChart<Cell extends GridCell>({ label, order, cells, marked, onPick }: Props<Cell>) {
  return (
    <Chart<Cell>
      label={label}
      onPick={onPick}
      draw={(plot, available) => {
        const textRoom = 12 + 5.8 * Math.min(largest(order.map((text) => text.length)), 18);
        const labelled = (available - textRoom) / order.length >= 8;
        const margin = labelled ? textRoom : 2;
        const width = Math.min(available, 620, margin + 56 * order.length);
        const fontSize = Math.min(11, (width - margin) / order.length + 1);
        const axis = { label: null, tickSize: 0, fontSize, tickFormat: (text: string) => clipped(text, 18) };
        const highlight = { fill: 'var(--chosen)', fillOpacity: 0.22 };
        return {
          width,
          height: width,
          margin: 2,
          marginLeft: margin,
          marginTop: margin,
          axis: null,
          padding: labelled ? 0.06 : 0,
          round: false,
          x: { domain: order },
          y: { domain: order },
          color: { type: 'identity' },
          opacity: { type: 'identity' },
          marks: [
            labelled ? [plot.axisX({ ...axis, anchor: 'top', tickRotate: -90 }), plot.axisY(axis)] : null,
            plot.frame({ stroke: 'var(--line)' }),
            plot.cellX(marked, { x: (text) => text, ...highlight }),
            plot.cellY(marked, { y: (text) => text, ...highlight }),
            plot.cellX(order, { x: (text) => text, y: (text) => text, fill: 'var(--line)' }),
            plot.cell(cells, { x: 'column', y: 'row', fill: 'colour', fillOpacity: 'opacity' }),
            plot.tip(cells, plot.pointer({ x: 'column', y: 'row', title: 'title' })),
          ],
        };
      }}
    />
  );
}
