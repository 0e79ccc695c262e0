import type { OddsRatio, Report } from '#bindings';
import { GroupPicker, pickedNetwork } from '../../results/group-picker.tsx';
import type { EdgeRow } from '../../results/rows.ts';
import type { View } from '../../results/view.ts';
import { byPair, inGroup, labelOf, pairLabel } from '../../state/lookup.ts';
import { selectEdge, touchesSelection } from '../../state/view.ts';
import { Chart } from '../../ui/chart.tsx';
import { clipped, largest, percent, short, whole } from '../../ui/format.ts';
import type { Column } from '../../ui/table.tsx';
import { signColour } from '../../ui/theme.ts';

const MOST_SHOWN = 150;
const LONGEST_LABEL = 28;

const size = (edge: OddsRatio) => Math.abs(Math.log(edge.odds_ratio));
const range = (edge: OddsRatio) => `${short(edge.low)} to ${short(edge.high)}`;
const ratio = (edge: OddsRatio) => `${short(edge.odds_ratio)}${edge.separated ? ' (separated)' : ''}`;

export function oddsRatioColumns({ odds_ratios: ratios }: Report): Column<EdgeRow>[] {
  if (!ratios) return [];
  const find = byPair(ratios.edges);
  const shown = (text: (edge: OddsRatio) => string) => (row: EdgeRow) => {
    const edge = find(row);
    return edge && text(edge);
  };
  return [
    {
      label: 'Odds ratio',
      help: 'How many times the odds of one end grow when the other is yes, from an unshrunk logistic regression.',
      value: (row) => find(row)?.odds_ratio,
      show: shown(ratio),
    },
    {
      label: `Its ${percent(ratios.confidence, 1)} interval`,
      help: 'The odds ratio’s confidence interval, taking the graph as known.',
      value: (row) => find(row)?.low,
      show: shown(range),
    },
    { label: 'Rows with both', help: 'The rows in which both ends are yes.', value: (row) => find(row)?.both },
  ];
}

/** Round values, few enough to read. */
function ticks(low: number, high: number): number[] {
  const span = Math.log10(high / low);
  const steps = span > 2.5 ? [1] : [1, 2, 5];
  const powers = Array.from({ length: 19 }, (_, index) => index - 9).filter((power) => span < 7 || power % 3 === 0);
  const all = powers.flatMap((power) => steps.map((step) => Number(`${step}e${power}`)));
  return all.filter((tick) => tick >= low && tick <= high);
}

function Forest({ edges }: { edges: OddsRatio[] }) {
  const at = { y: pairLabel, x: 'odds_ratio' };
  const colour = (edge: OddsRatio) => signColour(edge.odds_ratio - 1);
  const rowHeight = edges.length > 40 ? 14 : 19;
  const longest = Math.min(largest(edges.map((edge) => pairLabel(edge).length)), LONGEST_LABEL);
  const [low, high] = [Math.min(0.9, ...edges.map((edge) => edge.low)), Math.max(2, ...edges.map((edge) => edge.high))];
  return (
    <Chart<OddsRatio>
      label="The odds ratio of each edge"
      onPick={selectEdge}
      draw={(plot) => ({
        height: 52 + rowHeight * edges.length,
        marginLeft: 16 + 6.4 * longest,
        marginTop: 40,
        marginBottom: 12,
        x: {
          type: 'log',
          domain: [low, high],
          ticks: ticks(low, high),
          tickFormat: String,
          label: 'Odds ratio',
          labelAnchor: 'center',
          labelArrow: 'none',
          labelOffset: 36,
          axis: 'top',
          grid: true,
        },
        y: {
          domain: edges.map(pairLabel),
          label: null,
          tickSize: 0,
          tickFormat: (text) => clipped(text, LONGEST_LABEL),
        },
        color: { type: 'identity' },
        marks: [
          plot.ruleY(edges.filter(touchesSelection), {
            y: pairLabel,
            stroke: 'var(--chosen)',
            strokeOpacity: 0.3,
            strokeWidth: rowHeight,
          }),
          plot.ruleX([1], { stroke: 'var(--muted)' }),
          plot.ruleY(edges, {
            y: pairLabel,
            x1: 'low',
            x2: 'high',
            stroke: colour,
            strokeWidth: 3,
            strokeOpacity: 0.45,
          }),
          plot.dot(edges, { ...at, r: 3, stroke: colour, fill: (edge) => (edge.separated ? 'none' : colour(edge)) }),
          plot.tip(
            edges,
            plot.pointerY({ ...at, title: (edge: OddsRatio) => `${pairLabel(edge)}: ${ratio(edge)}, ${range(edge)}` }),
          ),
        ],
      })}
    />
  );
}

function OddsRatios({ report }: { report: Report }) {
  const { edges = [], confidence = 0.95 } = report.odds_ratios ?? {};
  const all = edges.filter(inGroup(pickedNetwork(report).group)).sort((a, b) => size(b) - size(a));
  const shown = all.slice(0, MOST_SHOWN).sort((a, b) => b.odds_ratio - a.odds_ratio);
  const example = all.find((edge) => !edge.separated);
  return (
    <>
      <p class="lead">
        {all.length === 0
          ? 'The network has no edges, and so no odds ratios.'
          : 'Above 1, two items tend to go together; below 1, they tend not to.'}{' '}
        {example &&
          `Among rows alike in all else, a yes to ${labelOf(example.from)} goes with ${short(example.odds_ratio)} times the odds of a yes to ${labelOf(example.to)}.`}
      </p>
      <GroupPicker report={report} />
      {shown.length > 0 && (
        <>
          <p class="help">
            The {percent(confidence, 1)} intervals take the graph as known, so they are not tests of its edges.
            {shown.some((edge) => edge.separated) && ' A hollow dot is separated: read its direction, not its size.'}
            {all.length > MOST_SHOWN &&
              ` These are the ${MOST_SHOWN} strongest of ${whole(all.length)}; Edges has all.`}
          </p>
          <Forest edges={shown} />
        </>
      )}
    </>
  );
}

export const ODDS_RATIOS: View = { id: 'odds-ratios', title: 'Odds ratios', component: OddsRatios };
