import { Chart } from '../ui/chart.tsx';
import { clipped, largest, short, whole } from '../ui/format.ts';

export interface Ranked {
  label: string;
  value: number;
  low?: number;
  high?: number;
  colour: string;
  selected: boolean;
  pick: () => void;
}

const MOST_ROWS = 250;
const LONGEST_LABEL = 34;

/** A dot, and an interval where there is one, for each item. Items with the same label share a row. */
export function RankedChart({ label, axis, items: all }: { label: string; axis: string; items: Ranked[] }) {
  const bySize = [...new Set(all.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value)).map((item) => item.label))];
  const largestRows = new Set(bySize.slice(0, MOST_ROWS));
  const items = all.filter((item) => item.selected || largestRows.has(item.label));
  const order = [...new Set(items.toSorted((a, b) => b.value - a.value).map((item) => item.label))];
  const rowHeight = order.length > 40 ? 12.5 : 19;
  const at = { y: 'label', x: 'value' };
  const marked = items.filter((item) => item.selected);
  return (
    <>
      {bySize.length > MOST_ROWS && (
        <p class="help">
          The {MOST_ROWS} largest of {whole(bySize.length)} are shown.
        </p>
      )}
      <Chart<Ranked>
        label={label}
        onPick={(item) => item.pick()}
        draw={(plot) => ({
          height: 52 + rowHeight * order.length,
          marginLeft: 16 + 5.8 * Math.min(largest(order.map((text) => text.length)), LONGEST_LABEL),
          marginTop: 40,
          marginBottom: 12,
          x: {
            label: axis,
            axis: 'top',
            grid: true,
            nice: true,
            ticks: 5,
            labelAnchor: 'center',
            labelArrow: 'none',
            labelOffset: 36,
          },
          y: { domain: order, label: null, tickSize: 0, tickFormat: (text) => clipped(text, LONGEST_LABEL) },
          color: { type: 'identity' },
          marks: [
            plot.ruleY(marked, { y: 'label', stroke: 'var(--chosen)', strokeOpacity: 0.3, strokeWidth: rowHeight }),
            plot.ruleX([0], { stroke: 'var(--muted)' }),
            plot.ruleY(items, {
              y: 'label',
              x1: 'low',
              x2: 'high',
              stroke: 'colour',
              strokeWidth: 3,
              strokeOpacity: 0.45,
            }),
            plot.dot(items, { ...at, fill: 'colour', r: 3.2 }),
            plot.tip(items, plot.pointerY({ ...at, title: (item: Ranked) => `${item.label}: ${short(item.value)}` })),
          ],
        })}
      />
    </>
  );
}
