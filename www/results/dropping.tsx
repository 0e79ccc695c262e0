import type { DroppingCurve, Report } from '#bindings';
import { inGroup } from '../state/lookup.ts';
import { Chart } from '../ui/chart.tsx';
import { fixed, percent } from '../ui/format.ts';
import { type Column, Table } from '../ui/table.tsx';
import { groupColour } from '../ui/theme.ts';
import { GroupPicker, pickedNetwork, Swatches } from './group-picker.tsx';
import { MEASURES } from './intervals.tsx';
import type { View } from './view.ts';

// The advice of Epskamp, Borsboom and Fried (2018).
const reading = (coefficient: number) =>
  coefficient >= 0.5 ? 'Stable' : coefficient >= 0.25 ? 'Read with care' : 'Do not interpret';

const COLUMNS: Column<DroppingCurve>[] = [
  { label: 'Measure', value: ({ measure }) => MEASURES[measure] },
  {
    label: 'CS coefficient',
    value: ({ coefficient }) => coefficient,
    show: ({ coefficient }) => fixed(coefficient, 2),
  },
  { label: 'Its ranking', value: ({ coefficient }) => reading(coefficient) },
];

function Dropping({ report }: { report: Report }) {
  const curves = report.case_dropping?.curves.filter(inGroup(pickedNetwork(report).group)) ?? [];
  const keys = curves.map(({ measure }, index) => ({ label: MEASURES[measure], colour: groupColour(index) }));
  return (
    <>
      <p class="lead">How closely the result holds as more and more rows are dropped at random.</p>
      <GroupPicker report={report} />
      <Chart
        label="Correlation with the full result against the share of rows dropped"
        draw={(plot) => ({
          height: 280,
          marginBottom: 36,
          x: { label: 'Rows dropped', tickFormat: (share: number) => percent(share) },
          y: { label: 'Correlation with the full result', grid: true, nice: true },
          marks: [
            plot.ruleY([0.7], { stroke: 'var(--muted)', strokeDasharray: '4 3' }),
            ...curves.map(({ points }, index) => [
              plot.areaY(points, { x: 'dropped', y1: 'low', y2: 'high', fill: groupColour(index), fillOpacity: 0.1 }),
              plot.line(points, { x: 'dropped', y: 'mean', stroke: groupColour(index), strokeWidth: 2 }),
            ]),
          ],
        })}
      />
      <Swatches keys={keys} />
      <p class="help">
        The CS coefficient is the largest share of rows that can be dropped while over 95% of subsets still correlate
        above 0.7 with the full result.
      </p>
      <Table label="CS coefficients" rows={curves} columns={COLUMNS} />
    </>
  );
}

export const DROPPING: View = {
  id: 'dropping',
  title: 'Fewer rows',
  when: (report) => report.case_dropping !== undefined,
  component: Dropping,
};
