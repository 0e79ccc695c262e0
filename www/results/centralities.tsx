// Centralities side by side, with a row for each variable.

import { useState } from 'preact/hooks';
import type { Report } from '#bindings';
import { hasLayers } from '../state/layers.ts';
import { isDirected } from '../state/lookup.ts';
import { isSelectedNode, select } from '../state/view.ts';
import { Chart } from '../ui/chart.tsx';
import { Choice, Switch } from '../ui/controls.tsx';
import { clipped, largest, percent, short, whole } from '../ui/format.ts';
import { CENTRALITIES, type Centrality } from './columns.tsx';
import { colourOfGroup, GroupSwatches } from './group-picker.tsx';
import { type NodeRow, nodeRows } from './rows.ts';

export const FAMILIES = {
  usual: { label: 'The usual four', keys: ['strength', 'expected_influence', 'closeness', 'betweenness'] },
  bridges: {
    label: 'Between communities',
    keys: ['bridge_strength', 'bridge_expected_influence', 'bridge_closeness', 'bridge_betweenness'],
  },
  arrows: { label: 'In and out, along the arrows', keys: ['in_strength', 'out_strength'] },
  others: { label: 'Degree, eigenvector, predictability', keys: ['degree', 'eigenvector', 'predictability'] },
} satisfies Record<string, { label: string; keys: Centrality[] }>;

export type Family = keyof typeof FAMILIES;

const MOST_ROWS = 150;
/** The share of a panel that is left empty at each side. */
const INSET = 0.09;

interface Dot {
  row: NodeRow;
  value: number;
  low?: number;
  high?: number;
}

/** As z-scores, each group's values have a mean of 0 and an SD of 1. */
function dotsOf(report: Report, all: NodeRow[], key: Centrality, asScores: boolean): Dot[] {
  const { centrality = [], further_centrality: further = [] } = report.bootstrap ?? {};
  const spans = [...centrality, ...further].filter(({ measure }) => measure === key.replaceAll('_', '-'));
  return report.networks.flatMap(({ group }) => {
    const rows = all.filter((row) => row.group === group && row[key] != null);
    const values = rows.map((row) => row[key] ?? 0);
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    const sd = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1)) || 1;
    const scaled = (value: number) => (asScores ? (value - mean) / sd : value);
    const own = new Map(spans.filter((span) => (span.group ?? null) === group).map((span) => [span.node, span]));
    return rows.map((row) => {
      const span = own.get(row.name);
      return { row, value: scaled(row[key] ?? 0), low: span && scaled(span.low), high: span && scaled(span.high) };
    });
  });
}

/** Round numbers from `low` to `high`, at most about `most` of them. */
function ticksOf(low: number, high: number, most: number): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = power * ([1, 2, 5].find((times) => (high - low) / (power * times) <= most) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, at) =>
    Number(((first + at) * step).toPrecision(6)),
  );
}

export function CentralityChart({ report, family, asScores }: { report: Report; family: Family; asScores: boolean }) {
  const rows = nodeRows(report);
  const panels = FAMILIES[family].keys
    .map((key) => ({ title: CENTRALITIES[key][0], dots: dotsOf(report, rows, key, asScores) }))
    .filter(({ dots }) => dots.length > 0);
  const ranked = [...(panels[0]?.dots ?? [])].sort((a, b) => b.value - a.value).map(({ row }) => row.label);
  const labels = [...new Set([...ranked, ...rows.map(({ label }) => label)])];
  const order = new Map(labels.slice(0, MOST_ROWS).map((label, place) => [label, place]));
  const groups = [...new Set(panels.flatMap(({ dots }) => dots.map(({ row }) => row.group)))];
  const rowHeight = (order.size > 40 ? 13 : 19) + 4 * (groups.length - 1);
  const down = ({ label, group }: NodeRow) =>
    (order.get(label) ?? 0) + (0.6 * (groups.indexOf(group) + 0.5)) / groups.length - 0.3;
  const left = 12 + 6.2 * Math.min(largest([...order.keys()].map((text) => text.length)), 20);
  if (panels.length === 0) return null;
  return (
    <>
      {labels.length > MOST_ROWS && (
        <p class="help">
          The {MOST_ROWS} highest of {whole(labels.length)} are shown.
        </p>
      )}
      <Chart<Dot>
        label={`${panels.map(({ title }) => title).join(', ')} of each variable`}
        onPick={({ row }) => select({ kind: 'node', name: row.name })}
        draw={(plot, width) => {
          const each = (width - left) / panels.length;
          const placed = panels.map(({ title, dots }, panel) => {
            const ends = dots.flatMap(({ value, low = value, high = value }) => [value, low, high]);
            const low = -largest(ends.map((end) => -end));
            const high = largest(ends) > low ? largest(ends) : low + 1;
            const across = (value: number) => panel + INSET + ((1 - 2 * INSET) * (value - low)) / (high - low);
            const own = dots.filter(({ row }) => order.has(row.label));
            return {
              title: { x: panel + 0.5, text: each < 6.2 * title.length ? title.replace(' ', '\n') : title },
              ticks: ticksOf(low, high, Math.max(2, each / (high < 0.05 ? 56 : 38))).map((value) => ({
                x: across(value),
                value,
              })),
              dots: own.map((dot) => ({
                ...dot,
                x: across(dot.value),
                x1: across(dot.low ?? dot.value),
                x2: across(dot.high ?? dot.value),
                y: down(dot.row),
                colour: colourOfGroup(report, dot.row.group),
              })),
            };
          });
          const [ticks, dots, bottom] = [
            placed.flatMap((one) => one.ticks),
            placed.flatMap((one) => one.dots),
            order.size - 0.5,
          ];
          const marked = rows.filter(({ name }) => isSelectedNode(name)).flatMap(({ label }) => order.get(label) ?? []);
          return {
            height: 56 + rowHeight * order.size,
            margin: 0,
            marginLeft: left,
            marginTop: 32,
            marginBottom: 24,
            x: { domain: [0, panels.length], axis: null },
            y: { domain: [bottom, -0.5], axis: null },
            color: { type: 'identity' },
            marks: [
              plot.ruleY(
                [...order.values()].filter((place) => place % 2 === 0),
                { stroke: 'var(--line)', strokeOpacity: 0.35, strokeWidth: rowHeight },
              ),
              plot.ruleY(marked, { stroke: 'var(--chosen)', strokeOpacity: 0.3, strokeWidth: rowHeight }),
              plot.ruleX(ticks, {
                x: 'x',
                stroke: ({ value }) => (value === 0 ? 'var(--muted)' : 'var(--line)'),
                strokeWidth: 0.8,
              }),
              plot.text(ticks, {
                x: 'x',
                y: bottom,
                dy: 12,
                text: ({ value }) => String(value).replace('-', '−'),
                fill: 'var(--muted)',
                fontSize: 10,
              }),
              plot.text(
                placed.map(({ title }) => title),
                { x: 'x', y: -0.5, dy: -6, text: 'text', lineAnchor: 'bottom', fill: 'var(--ink)', fontWeight: 600 },
              ),
              plot.text([...order], {
                x: 0,
                y: '1',
                dx: -4,
                text: ([label]) => clipped(label, 20),
                textAnchor: 'end',
                fill: 'var(--ink)',
              }),
              plot.ruleY(dots, { y: 'y', x1: 'x1', x2: 'x2', stroke: 'colour', strokeWidth: 2.5, strokeOpacity: 0.4 }),
              plot.dot(dots, { x: 'x', y: 'y', fill: 'colour', r: 3 }),
              plot.tip(
                dots,
                plot.pointer({ x: 'x', y: 'y', title: ({ row, value }: Dot) => `${row.label}: ${short(value)}` }),
              ),
            ],
          };
        }}
      />
      {groups.length > 1 && <GroupSwatches report={report} only={groups} />}
    </>
  );
}

export const intervalsSentence = ({ bootstrap }: Report) =>
  bootstrap ? `Bars are ${percent(bootstrap.confidence, 1)} bootstrap intervals.` : '';

export function Centralities({ report }: { report: Report }) {
  const [chosen, setFamily] = useState<Family>(hasLayers(report) ? 'arrows' : 'usual');
  const family = chosen === 'arrows' && !isDirected.value ? 'usual' : chosen;
  const [asScores, setAsScores] = useState(false);
  const options = Object.entries(FAMILIES)
    .filter(([value]) => value !== 'arrows' || isDirected.value)
    .map(([value, { label }]) => ({ value: value as Family, label }));
  return (
    <>
      <div class="pair">
        <Choice label="Measures" value={family} options={options} onChange={setFamily} />
        <div class="toolbar">
          <Switch label="As z-scores" value={asScores} onChange={setAsScores} />
        </div>
      </div>
      <CentralityChart report={report} family={family} asScores={asScores} />
      <p class="help">
        {FAMILIES[family].keys.map((key) => CENTRALITIES[key].join(': ')).join(' ')} {intervalsSentence(report)}
      </p>
    </>
  );
}
