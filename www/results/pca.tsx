import type { Pca, PcaRow, PcaVariable, Report } from '#bindings';
import { setField } from '../state/actions.ts';
import { labelOf, rowLabel } from '../state/lookup.ts';
import { activity, lacksData } from '../state/store.ts';
import { isSelectedNode, isSelectedRow, select } from '../state/view.ts';
import { Chart } from '../ui/chart.tsx';
import { Button } from '../ui/controls.tsx';
import { clipped, percent, whole } from '../ui/format.ts';
import { colourOfGroup, GroupSwatches } from './group-picker.tsx';
import { RowDetails } from './row-details.tsx';
import type { View } from './view.ts';

export const MOST_DOTS = 3000;
const MOST_LABELS = 30;

/** An even spread of rows that a chart can draw quickly, with all those that `matter`. */
export function thinned<Row>(rows: Row[], matters: (row: Row) => boolean): Row[] {
  const step = Math.ceil(rows.length / MOST_DOTS);
  return step <= 1 ? rows : rows.filter((row, index) => index % step === 0 || matters(row));
}

const axisLabel = ({ explained }: Pca, component: 0 | 1) =>
  `Component ${component + 1} (${percent(explained[component])})`;

export function RowPlane({ report, pca, height }: { report: Report; pca: Pca; height: number }) {
  const flagged = new Set(report.influence?.rows.filter((row) => row.flagged_adjusted).map(({ row }) => row));
  const rows = thinned(pca.rows, ({ row }) => flagged.has(row) || isSelectedRow(row));
  const at = { x: 'x', y: 'y' };
  return (
    <>
      <Chart<PcaRow>
        label="The rows on the first two principal components"
        onPick={({ row }) => select({ kind: 'row', row })}
        draw={(plot) => ({
          height,
          marginBottom: 36,
          grid: true,
          x: { label: axisLabel(pca, 0), ticks: 6, nice: true },
          y: { label: axisLabel(pca, 1), ticks: 5, nice: true },
          color: { type: 'identity' },
          marks: [
            plot.dot(rows, {
              ...at,
              r: rows.length > 500 ? 1.8 : 3,
              fill: (row) => colourOfGroup(report, row.group),
              fillOpacity: 0.5,
            }),
            plot.dot(
              rows.filter(({ row }) => flagged.has(row)),
              { ...at, r: 4.5, stroke: 'var(--removed)' },
            ),
            plot.dot(
              rows.filter(({ row }) => isSelectedRow(row)),
              { ...at, r: 7, stroke: 'var(--chosen)', strokeWidth: 3 },
            ),
            plot.tip(rows, plot.pointer({ ...at, title: rowLabel })),
          ],
        })}
      />
      <GroupSwatches report={report} />
      {rows.length < pca.rows.length && (
        <p class="help">
          {whole(rows.length)} of {whole(pca.rows.length)} rows are drawn.
        </p>
      )}
    </>
  );
}

/** The longest arrows whose labels keep clear of each other. */
function labelled(variables: PcaVariable[]): PcaVariable[] {
  const kept: PcaVariable[] = [];
  const reach = ({ node, x, y }: PcaVariable) => Number(isSelectedNode(node)) + Math.hypot(x, y);
  for (const variable of variables.toSorted((a, b) => reach(b) - reach(a))) {
    const room = 0.045 * Math.min(labelOf(variable.node).length, 16);
    const clear = kept.every(({ x, y }) => Math.abs(y - variable.y) > 0.07 || Math.abs(x - variable.x) > room);
    if (clear && kept.length < MOST_LABELS) kept.push(variable);
  }
  return kept;
}

function CorrelationCircle({ pca }: { pca: Pca }) {
  const circle = Array.from({ length: 97 }, (_, step) => [
    Math.cos((step * Math.PI) / 48),
    Math.sin((step * Math.PI) / 48),
  ]);
  const names = labelled(pca.variables);
  const text = {
    x: 'x',
    y: 'y',
    text: ({ node }: PcaVariable) => clipped(labelOf(node), 16),
    fill: 'var(--ink)',
    stroke: 'var(--paper)',
  };
  const arrow = { x1: 0, y1: 0, x2: 'x', y2: 'y', headLength: 5 };
  return (
    <Chart<PcaVariable>
      label="The correlation circle"
      onPick={({ node }) => select({ kind: 'node', name: node })}
      draw={(plot, available) => ({
        width: Math.min(available, 460),
        aspectRatio: 1,
        marginBottom: 36,
        x: { label: axisLabel(pca, 0), domain: [-1.25, 1.25], ticks: [-1, 0, 1] },
        y: { label: axisLabel(pca, 1), domain: [-1.05, 1.05], ticks: [-1, 0, 1] },
        grid: true,
        marks: [
          plot.line(circle, { stroke: 'var(--muted)', strokeWidth: 1 }),
          plot.arrow(pca.variables, { ...arrow, stroke: 'var(--muted)', strokeWidth: 1, strokeOpacity: 0.7 }),
          plot.arrow(
            pca.variables.filter(({ node }) => isSelectedNode(node)),
            { ...arrow, stroke: 'var(--chosen)', strokeWidth: 3 },
          ),
          plot.text(
            names.filter(({ x }) => x >= 0),
            { ...text, textAnchor: 'start', dx: 4 },
          ),
          plot.text(
            names.filter(({ x }) => x < 0),
            { ...text, textAnchor: 'end', dx: -4 },
          ),
          plot.tip(pca.variables, plot.pointer({ x: 'x', y: 'y', title: ({ node }: PcaVariable) => labelOf(node) })),
        ],
      })}
    />
  );
}

export function AddPca() {
  return (
    <div class="actions">
      <Button disabled={activity.value !== undefined || lacksData.value} onClick={() => setField('pca', true)}>
        Map the rows (PCA)
      </Button>
    </div>
  );
}

function Components({ report }: { report: Report }) {
  const { pca } = report;
  if (!pca) {
    return (
      <>
        <p class="lead">A map of the rows, on which similar rows lie close together, shows clusters and outliers.</p>
        <AddPca />
      </>
    );
  }
  return (
    <>
      <p class="lead">
        Each dot is a row, and similar rows lie close together. This plane holds{' '}
        {percent(pca.explained[0] + pca.explained[1])} of the variance (principal components).
      </p>
      <RowPlane report={report} pca={pca} height={290} />
      <RowDetails />
      <h3>What the directions mean</h3>
      <p class="help">Each arrow is a variable's correlation with the two components.</p>
      <CorrelationCircle pca={pca} />
    </>
  );
}

export const PCA: View = { id: 'pca', title: 'PCA', component: Components };
