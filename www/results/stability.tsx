import type { Report, Stability, StabilityEdge } from '#bindings';
import { stabilitySentence, stableExhibit } from '../graph/exhibit.ts';
import { inGroup, pairLabel } from '../state/lookup.ts';
import { selectEdge, touchesSelection } from '../state/view.ts';
import { Chart } from '../ui/chart.tsx';
import { counted, percent } from '../ui/format.ts';
import { NoteList } from '../ui/notes.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { Verdict } from './columns.tsx';
import { GroupPicker, pickedNetwork, Swatches } from './group-picker.tsx';
import type { View } from './view.ts';

const MOST_PATHS = 500;

const COLUMNS: Column<StabilityEdge>[] = [
  { label: 'Edge', value: pairLabel },
  {
    label: 'Selected in',
    value: (edge) => edge.frequency,
    show: (edge) => (
      <Verdict passed={edge.stable} word="stable">
        {percent(edge.frequency)}
      </Verdict>
    ),
  },
];

function Paths({ stability, edges }: { stability: Stability; edges: StabilityEdge[] }) {
  const { lambdas, threshold, lambda_min: least } = stability;
  const withPaths = edges.filter((edge) => edge.path?.length).sort((a, b) => b.frequency - a.frequency);
  const points = withPaths
    .filter((edge, rank) => rank < MOST_PATHS || touchesSelection(edge))
    .flatMap((edge) => edge.path?.map((share, step) => ({ edge, share, lambda: lambdas[step] })) ?? []);
  const at = { x: 'lambda', y: 'share' };
  const line = { ...at, z: ({ edge }: (typeof points)[number]) => pairLabel(edge) };
  return (
    <>
      <Chart<(typeof points)[number]>
        label="Stability paths: each edge's selection frequency along λ"
        onPick={({ edge }) => selectEdge(edge)}
        draw={(plot) => ({
          height: 260,
          marginBottom: 36,
          x: {
            type: 'log',
            reverse: true,
            label: 'λ, from sparse to dense',
            labelArrow: 'none',
            ticks: lambdas.filter((_, step) => step % Math.ceil(lambdas.length / 5) === 0),
            tickFormat: (lambda: number) => lambda.toPrecision(2),
          },
          y: {
            domain: [0, 1],
            label: 'Half-samples that select it',
            tickFormat: (share: number) => percent(share),
            ticks: 5,
          },
          marks: [
            plot.rectX([least], { x1: lambdas[0], x2: least, fill: 'var(--node)' }),
            plot.line(
              points.filter(({ edge }) => !edge.stable),
              { ...line, stroke: 'var(--muted)', strokeOpacity: 0.3, strokeWidth: 1 },
            ),
            plot.line(
              points.filter(({ edge }) => edge.stable),
              { ...line, stroke: 'var(--positive)', strokeOpacity: 0.7, strokeWidth: 1.2 },
            ),
            plot.line(
              points.filter(({ edge }) => touchesSelection(edge)),
              { ...line, stroke: 'var(--chosen)', strokeWidth: 2.5 },
            ),
            plot.ruleY([threshold], { stroke: 'var(--ink)', strokeDasharray: '4 3' }),
            plot.tip(points, plot.pointer({ ...at, title: line.z })),
          ],
        })}
      />
      <Swatches
        keys={[
          { label: 'Stable', colour: 'var(--positive)' },
          { label: 'Not stable', colour: 'var(--muted)' },
          { label: 'The range of λ that counts', colour: 'var(--line)' },
        ]}
      />
    </>
  );
}

function StabilityView({ report }: { report: Report }) {
  const { stability } = report;
  if (!stability) return null;
  const edges = stability.edges.filter(inGroup(pickedNetwork(report).group));
  return (
    <>
      <p class="lead">
        {stabilitySentence(report, stability)}. An edge is stable if at least {percent(stability.threshold)} of{' '}
        {counted(stability.draws, 'half-sample')} select it.
      </p>
      <NoteList notes={report.notes.filter(({ code }) => code === 'stability-bound-missed')} />
      <GroupPicker report={report} />
      {stability.lambdas.length > 1 && <Paths stability={stability} edges={edges} />}
      <Table
        label="Selection frequencies"
        rows={edges}
        columns={COLUMNS}
        sortBy="Selected in"
        isSelected={touchesSelection}
        onSelect={selectEdge}
      />
    </>
  );
}

export const STABILITY: View = {
  id: 'stability',
  title: 'Stability',
  when: (report) => report.stability !== undefined,
  component: StabilityView,
  exhibit: (report) => report.stability && stableExhibit(report, report.stability),
};
