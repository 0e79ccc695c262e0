import type { Report, ValidationPoint } from '#bindings';
import { Swatches } from '../../results/group-picker.tsx';
import type { View } from '../../results/view.ts';
import { Chart } from '../../ui/chart.tsx';
import { fixed, whole } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import { groupColour } from '../../ui/theme.ts';

const LINES = [
  { y: 'stable', label: 'Heavy tails', colour: groupColour(0) },
  { y: 'least_squares', label: 'Least squares', colour: groupColour(2) },
] as const;

const column = (key: keyof ValidationPoint, label: string, help?: string): Column<ValidationPoint> => ({
  label,
  help,
  value: (point) => point[key],
  show: (point) => fixed(point[key], 2),
});

const COLUMNS = [
  column('power', 'Order p'),
  ...LINES.map(({ y, label }) => column(y, label)),
  column('error', 'Error of the gap', 'The standard error of their difference, over the folds.'),
];

function verdict({ stable, least_squares: squares, error }: ValidationPoint): string {
  if (Math.min(stable, squares) >= 0) return 'neither network predicts better than no network at all';
  if (Math.abs(stable - squares) <= 2 * error)
    return 'the heavy-tailed model and least squares predict about equally well';
  return stable < squares
    ? 'the heavy-tailed model predicts better than least squares'
    : 'least squares predicts better than the heavy-tailed model';
}

function HeldOut({ report }: { report: Report }) {
  const { folds = 0, points = [], selected = 0 } = report.stable?.cross_validation ?? {};
  const judged = points[selected];
  if (!judged) return null;
  return (
    <>
      <p class="lead">On rows that they have not seen, {verdict(judged)}.</p>
      <p class="help">
        The size of the errors in {whole(folds)} folds, against a network with no arrows; lower is better. The verdict
        is at p = {fixed(judged.power, 2)}. Further right, a few extreme rows decide.
      </p>
      <Chart
        label="Held-out error of the heavy-tailed model and of least squares, against the empty network"
        draw={(plot) => ({
          height: 260,
          marginBottom: 36,
          x: { label: 'Order of the moment, p', labelAnchor: 'center', labelArrow: 'none' },
          y: { label: 'Log moment of the errors (LFLOM)', labelArrow: 'none', grid: true, nice: true },
          marks: [
            plot.ruleY([0], { stroke: 'var(--muted)' }),
            plot.ruleX([judged.power], { stroke: 'var(--muted)', strokeDasharray: '3 3' }),
            LINES.map(({ y, colour }) => plot.line(points, { x: 'power', y, stroke: colour, marker: 'circle' })),
          ],
        })}
      />
      <Swatches keys={[...LINES, { label: 'No arrows', colour: 'var(--muted)' }]} />
      <Table label="Held-out errors" rows={points} columns={COLUMNS} />
    </>
  );
}

export const HELD_OUT: View = {
  id: 'held-out',
  title: 'Held out',
  when: (report) => Boolean(report.stable?.cross_validation),
  component: HeldOut,
};
