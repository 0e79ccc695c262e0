import type { Prediction, Predictor, Report } from '#bindings';
import { GroupPicker, pickedNetwork } from '../../results/group-picker.tsx';
import type { View } from '../../results/view.ts';
import { setField } from '../../state/actions.ts';
import { labelOf } from '../../state/lookup.ts';
import { lacksData } from '../../state/store.ts';
import { isSelectedNode, select } from '../../state/view.ts';
import { Chart } from '../../ui/chart.tsx';
import { Button } from '../../ui/controls.tsx';
import { clipped, largest, percent, short, whole } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import { signColour } from '../../ui/theme.ts';
import { CutChart } from './cut-chart.tsx';

const MOST_SHOWN = 30;
/** Labels closer than this share of the chart's height would overlap. */
const LABEL_SPACING = 0.075;

const pick = ({ name }: Predictor) => select({ kind: 'node', name });
const plain = (value: number) => String(Number(value.toPrecision(4)));
const ratio = (value: number) => (value > 1e6 ? value.toExponential(1) : short(value));
const direction = (one: Predictor) => one.standardized || (one.path.find((value) => value !== 0) ?? 0);

function Statistics({ report, prediction }: { report: Report; prediction: Prediction }) {
  const { cut, predictors, segmentation_cut, cusum_cut } = prediction;
  if (cut == null) return null;
  const stability = report.spec.method === 'stability-selection';
  const order = stability ? -1 : 1;
  const ranked = predictors
    .filter(({ statistic }) => (statistic ?? 0) > 0)
    .sort((a, b) => order * ((a.statistic ?? 0) - (b.statistic ?? 0)));
  const candidates = ranked.slice(0, MOST_SHOWN).map((one) => ({
    label: labelOf(one.name),
    value: one.statistic ?? 0,
    colour: signColour(direction(one)),
    selected: isSelectedNode(one.name),
    pick: () => pick(one),
  }));
  const setCut = (value: number | undefined) => setField('ordinal.threshold', value);
  const shared = { candidates, cut, onCut: lacksData.value ? undefined : setCut };
  const step = (report.spec.ordinal?.tau_step ?? 0.2) / 2;
  return (
    <>
      <p class="help">
        {stability
          ? 'Those that the lasso selects in most bootstrap samples are kept.'
          : `${whole(ranked.length)} entered the model before a shuffled copy of themselves. Real predictors come early.`}{' '}
        Drag the line to keep more or fewer.
        {ranked.length > MOST_SHOWN && ` The first ${MOST_SHOWN} are shown.`}
        {segmentation_cut != null &&
          cusum_cut != null &&
          ` The first large gap is after ${plain(segmentation_cut)} by the best two levels, and after ${plain(cusum_cut)} by the running sum.`}
      </p>
      {stability ? (
        <CutChart
          {...shared}
          axis="Selection frequency"
          range={[0.01, 1]}
          step={0.01}
          keeps={(value, at) => value >= at}
          show={(value) => percent(value)}
        />
      ) : (
        <CutChart
          {...shared}
          axis="Entry point (knockoff statistic W)"
          range={[0, Math.max(1, cut, ...candidates.map(({ value }) => value + step))]}
          step={Math.min(step, 0.1)}
          keeps={(value, at) => value <= at}
          show={plain}
        />
      )}
      {report.spec.ordinal?.threshold != null && (
        <div class="actions">
          <Button onClick={() => setCut(undefined)}>Put the line back</Button>
        </div>
      )}
    </>
  );
}

function Path({ prediction: { predictors, path_taus: taus } }: { prediction: Prediction }) {
  const points = predictors.flatMap((one) => one.path.map((value, index) => ({ one, tau: taus[index], value })));
  type Point = (typeof points)[number];
  const ends = points.filter(({ one, tau }) => one.selected && tau === taus.at(-1));
  const height = largest(points.map(({ value }) => value)) + largest(points.map(({ value }) => -value));
  const labelled: Point[] = [];
  for (const end of ends.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value))) {
    if (labelled.every(({ value }) => Math.abs(value - end.value) > LABEL_SPACING * height)) labelled.push(end);
  }
  const at = { x: 'tau', y: 'value' };
  return (
    <Chart<Point>
      label="Each coefficient along the lasso path"
      onPick={({ one }) => pick(one)}
      draw={(plot) => ({
        height: 220,
        marginRight: 96,
        marginBottom: 36,
        x: { label: 'Bound on the coefficients (τ)', labelAnchor: 'center', labelArrow: 'none' },
        y: { label: 'Coefficient per standard deviation', labelArrow: 'none', grid: true, ticks: 5 },
        color: { type: 'identity' },
        marks: [
          plot.line(points, {
            ...at,
            z: ({ one }: Point) => one.name,
            stroke: ({ one }: Point) => (one.selected ? signColour(one.standardized) : 'var(--muted)'),
            strokeOpacity: ({ one }: Point) => (one.selected || isSelectedNode(one.name) ? 1 : 0.3),
            strokeWidth: ({ one }: Point) => (isSelectedNode(one.name) ? 3 : 1.5),
          }),
          plot.text(labelled, {
            ...at,
            text: ({ one }: Point) => clipped(labelOf(one.name), 15),
            textAnchor: 'start',
            dx: 5,
          }),
          plot.tip(points, plot.pointer({ ...at, title: ({ one }: Point) => labelOf(one.name) })),
        ],
      })}
    />
  );
}

const COLUMNS: Column<Predictor>[] = [
  { label: 'Predictor', value: (one) => labelOf(one.name) },
  {
    label: 'Odds ratio',
    help: 'How many times the odds of a higher class grow with one unit of the predictor.',
    value: (one) => one.odds_ratio,
    show: (one) => ratio(one.odds_ratio),
  },
  {
    label: 'Interval',
    help: 'The odds ratio’s confidence interval. It takes the selection as known, so it is not a test.',
    value: (one) => one.low,
    show: ({ low = 1, high = 1 }) => `${ratio(low)} to ${ratio(high)}`,
  },
  { label: 'Coefficient', help: 'The log odds ratio for one unit.', value: (one) => one.coefficient },
  {
    label: 'Per SD',
    help: 'The coefficient for one standard deviation. Sorted by size, whatever the sign.',
    value: (one) => Math.abs(one.standardized),
    show: (one) => short(one.standardized),
  },
];

function Classes({ prediction: { classes, thresholds } }: { prediction: Prediction }) {
  const rows = classes.map((one, index) => ({ ...one, threshold: thresholds[index] }));
  const columns: Column<(typeof rows)[number]>[] = [
    { label: 'Class', value: ({ low, high }) => (low === high ? short(low) : `${short(low)} to ${short(high)}`) },
    { label: 'Rows', value: (row) => row.rows },
    {
      label: 'Threshold',
      help: 'The log odds of this class or a lower one, when every predictor is 0.',
      value: (row) => row.threshold,
    },
  ];
  return <Table label="Classes" rows={rows} columns={columns} />;
}

function Predictors({ report }: { report: Report }) {
  const { group } = pickedNetwork(report);
  const prediction = report.predictions?.find((one) => one.group === group);
  const outcome = labelOf(report.spec.outcome ?? '');
  const kept = prediction?.predictors.filter((one) => one.selected) ?? [];
  return (
    <>
      <p class="lead">
        {prediction
          ? `Selected as predictors of ${outcome}: ${whole(kept.length)} of ${whole(prediction.predictors.length)}.`
          : `${outcome} does not vary in this group.`}

        {prediction?.separated && ' The data set no limit on some: read their directions, not their sizes.'}
      </p>
      <GroupPicker report={report} />
      {prediction && (
        <>
          <Statistics report={report} prediction={prediction} />
          {kept.length > 0 && (
            <div class="stack tight">
              <h3>Odds ratios</h3>
              <p class="help">Above 1, more of a predictor goes with a higher {outcome}.</p>
              <Table
                label="Predictors"
                rows={kept}
                columns={COLUMNS}
                sortBy="Per SD"
                isSelected={({ name }) => isSelectedNode(name)}
                onSelect={pick}
              />
            </div>
          )}
          <h3>The lasso path</h3>
          <Path prediction={prediction} />
          <h3>The classes of {outcome}</h3>
          <div>
            <Classes prediction={prediction} />
          </div>
        </>
      )}
    </>
  );
}

export const PREDICTORS: View = {
  id: 'predictors',
  title: 'Predictors',
  when: ({ spec }) => spec.outcome != null,
  component: Predictors,
};
