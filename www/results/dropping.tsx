import { useState } from 'preact/hooks';
import type { DroppingCurve, Report } from '#bindings';
import { inGroup } from '../state/lookup.ts';
import { Chart } from '../ui/chart.tsx';
import { Choice } from '../ui/controls.tsx';
import { fixed, percent } from '../ui/format.ts';
import { NoteList } from '../ui/notes.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { groupColour } from '../ui/theme.ts';
import type { Family } from './centralities.tsx';
import { GroupPicker, pickedNetwork, Swatches } from './group-picker.tsx';
import { MEASURES } from './intervals.tsx';
import type { View } from './view.ts';

// The advice of Epskamp, Borsboom and Fried (2018).
const reading = (coefficient: number) =>
  coefficient >= 0.5 ? 'Stable' : coefficient >= 0.25 ? 'Read with care' : 'Do not interpret';

/** No more than three quarters of the rows are dropped, so that coefficient is a lower bound. */
export const stated = ({ coefficient }: DroppingCurve) =>
  `${coefficient > 0.749 ? 'at least ' : ''}${fixed(coefficient, 2)}`;

export const curvesOf = ({ case_dropping: all }: Report, group: string | null) =>
  [...(all?.curves ?? []), ...(all?.further_curves ?? [])].filter(inGroup(group));

const familyOf = ({ measure }: DroppingCurve): Family =>
  /^(in|out)-/.test(measure)
    ? 'arrows'
    : measure.startsWith('bridge')
      ? 'bridges'
      : measure === 'degree' || measure === 'eigenvector'
        ? 'others'
        : 'usual';

const FAMILY_NAMES = {
  usual: 'Weights and the usual centralities',
  arrows: 'In- and out-strength',
  bridges: 'Bridge measures',
  others: 'Degree and eigenvector',
};

const COLUMNS: Column<DroppingCurve>[] = [
  { label: 'Measure', value: ({ measure }) => MEASURES[measure] },
  {
    label: 'CS coefficient',
    value: ({ coefficient }) => coefficient,
    show: stated,
  },
  { label: 'Its ranking', value: ({ coefficient }) => reading(coefficient) },
];

export const CoefficientTable = ({ curves }: { curves: DroppingCurve[] }) => (
  <Table label="CS coefficients" rows={curves} columns={COLUMNS} />
);

export function DroppingChart({ all, family }: { all: DroppingCurve[]; family: Family }) {
  const curves = all.filter((curve) => familyOf(curve) === family);
  const keys = curves.map(({ measure }, index) => ({ label: MEASURES[measure], colour: groupColour(index) }));
  if (curves.length === 0) return null;
  return (
    <>
      <Chart
        label="Correlation with the full result against the share of rows dropped"
        draw={(plot) => ({
          height: 300,
          marginTop: 44,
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
    </>
  );
}

function Dropping({ report }: { report: Report }) {
  const [family, setFamily] = useState<Family>('usual');
  const curves = curvesOf(report, pickedNetwork(report).group);
  const options = [...new Set(curves.map(familyOf))].map((value) => ({ value, label: FAMILY_NAMES[value] }));
  return (
    <>
      <p class="lead">How closely the result holds as more and more rows are dropped at random.</p>
      <NoteList notes={report.notes.filter(({ code }) => code === 'too-few-subsets')} />
      <div class="pair">
        {options.length > 1 && <Choice label="Measures" value={family} options={options} onChange={setFamily} />}
        <GroupPicker report={report} />
      </div>
      <DroppingChart all={curves} family={options.some(({ value }) => value === family) ? family : 'usual'} />
      <p class="help">
        The CS coefficient is the largest share of rows that can be dropped while over 95% of subsets still correlate
        above 0.7 with the full result.
      </p>
      <CoefficientTable curves={curves} />
    </>
  );
}

export const DROPPING: View = {
  id: 'dropping',
  title: 'Fewer rows',
  when: (report) => report.case_dropping !== undefined,
  component: Dropping,
};
