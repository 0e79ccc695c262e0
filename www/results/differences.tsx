// Which edges, or which variables, differ from each other in the bootstrap.

import type { DifferenceTests } from '#bindings';
import { labelOf, pairLabel } from '../state/lookup.ts';
import { isSelectedEdge, isSelectedNode } from '../state/view.ts';
import { Chart } from '../ui/chart.tsx';
import { clipped, largest } from '../ui/format.ts';
import { Swatches } from './group-picker.tsx';

const LONGEST_LABEL = 24;

export function Differences({ tests: { items, outcomes } }: { tests: DifferenceTests }) {
  const labels = items.map(([from = '', to]) =>
    clipped(to === undefined ? labelOf(from) : pairLabel({ from, to }), LONGEST_LABEL),
  );
  // The items are sorted, so a row is a few runs. Drawing those keeps hundreds of edges quick.
  const runs = outcomes.flatMap((row, y) =>
    [...row.matchAll(/[<>]+/g)].map(({ 0: run, index }) => ({ x1: index, x2: index + run.length, y1: y, y2: y + 1 })),
  );
  const marked = items.flatMap(([from = '', to], at) =>
    (to === undefined ? isSelectedNode(from) : isSelectedEdge({ from, to })) ? at : [],
  );
  const [count, letters] = [items.length, largest(labels.map((label) => label.length))];
  const places = [...labels.keys()];
  if (count === 0) return null;
  return (
    <>
      <Chart
        label="Which pairs differ"
        figureWidth={Math.max(680, 9 * (count + 0.6 * letters))}
        draw={(plot, available) => {
          const fontSize = Math.min(11, available / (count + 0.6 * letters));
          const margin = fontSize >= 4 ? 8 + 0.6 * letters * fontSize : 2;
          const width = Math.min(available, margin + 40 * count);
          const text = { text: (at: number) => labels[at], fontSize: 0.92 * fontSize, fill: 'var(--ink)' };
          const lines = { stroke: 'var(--paper)', strokeWidth: 0.07 * fontSize };
          const middle = (at: number) => at + 0.5;
          return {
            width,
            height: width,
            margin: 2,
            marginLeft: margin,
            marginTop: margin,
            x: { domain: [0, count], axis: null },
            y: { domain: [count, 0], axis: null },
            marks: [
              plot.frame({ fill: 'var(--line)', fillOpacity: 0.6 }),
              plot.rect(runs, { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2', fill: 'var(--ink)' }),
              plot.rect(places, {
                x1: (at) => at,
                x2: (at) => at + 1,
                y1: (at) => at,
                y2: (at) => at + 1,
                fill: 'var(--paper)',
              }),
              plot.rect(marked, {
                x1: 0,
                x2: count,
                y1: (at) => at,
                y2: (at) => at + 1,
                fill: 'var(--chosen)',
                fillOpacity: 0.5,
              }),
              margin > 2
                ? [
                    plot.ruleX(places, lines),
                    plot.ruleY(places, lines),
                    plot.text(places, { ...text, x: 0, y: middle, dx: -4, textAnchor: 'end' }),
                    plot.text(places, { ...text, y: 0, x: middle, dy: -4, textAnchor: 'start', rotate: -90 }),
                  ]
                : null,
            ],
          };
        }}
      />
      <Swatches
        keys={[
          { label: 'The interval of the difference excludes zero', colour: 'var(--ink)' },
          { label: 'It does not', colour: 'var(--line)' },
        ]}
      />
      <p class="help">Sorted from the largest down. These comparisons are not adjusted for their number.</p>
    </>
  );
}
