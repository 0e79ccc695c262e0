import type { Report, ReportEdge } from '#bindings';
import { drawn, type Exhibit, pictureOf } from '../graph/picture.ts';
import { byPair, nodeIndex, pairLabel } from '../state/lookup.ts';
import { source } from '../state/store.ts';
import { selectEdge, touchesSelection } from '../state/view.ts';
import { percent, whole } from '../ui/format.ts';
import { type Column, Table } from '../ui/table.tsx';
import { pickedNetwork } from './group-picker.tsx';
import type { View } from './view.ts';

type Outcome = 'Found' | 'Missed' | 'False';
type Judged = ReportEdge & { outcome: Outcome };

/** The edges that the analysis stands by: the confirmed ones if they were tested, and otherwise all. */
function claimed(report: Report): ReportEdge[] {
  const { edges } = pickedNetwork(report);
  const inFit = byPair(edges);
  const picked =
    report.edge_tests?.edges.filter((edge) => edge.significant) ??
    report.stability?.edges.filter((edge) => edge.stable);
  return picked?.map(({ from, to }) => inFit({ from, to }) ?? { from, to, weight: 0 }) ?? edges;
}

/** In a directed network, an arrow that points the wrong way is a false edge and a missed one. */
export function judge(report: Report): Judged[] {
  const { directed } = pickedNetwork(report);
  const known = nodeIndex.value;
  const truth = (source.value?.truth ?? []).filter(({ from, to }) => known.has(from) && known.has(to));
  const [exactly, eitherWay] = [byPair(truth, directed), byPair(truth)];
  const claims = claimed(report).map((edge) => ({ edge, match: (edge.undecided ? eitherWay : exactly)(edge) }));
  const found = new Set(claims.map(({ match }) => match));
  return [
    ...claims.map(({ edge, match }): Judged => ({ ...edge, outcome: match ? 'Found' : 'False' })),
    ...truth.filter((edge) => !found.has(edge)).map((edge): Judged => ({ ...edge, outcome: 'Missed' })),
  ];
}

const count = (edges: Judged[], outcome: Outcome) => edges.filter((edge) => edge.outcome === outcome).length;

export function truthExhibit(report: Report): Exhibit {
  const edges = judge(report);
  const [found, missed, wrong] = [count(edges, 'Found'), count(edges, 'Missed'), count(edges, 'False')];
  const tones = { Found: undefined, Missed: 'missed', False: 'removed' } as const;
  const picture = pictureOf(
    pickedNetwork(report),
    edges.map((edge) => drawn(edge, tones[edge.outcome])),
  );
  const share = found + wrong > 0 ? ` ${percent(wrong / (found + wrong))} of the edges claimed are false.` : '';
  return {
    headline: `${whole(found)} found, ${whole(missed)} missed, ${whole(wrong)} false`,
    detail: `The data are simulated, so the true network is known.${share}`,
    pictures: [{ ...picture, edgeCount: found + wrong, network: undefined }],
    keys: { positive: 'Found, positive', negative: 'Found, negative', missed: 'Missed', removed: 'False' },
  };
}

const COLUMNS: Column<Judged>[] = [
  { label: 'Edge', value: pairLabel },
  { label: 'Outcome', value: (edge) => edge.outcome },
];

function Truth({ report }: { report: Report }) {
  return (
    <>
      <p class="lead">The estimate beside the network that the data were drawn from.</p>
      <Table
        label="Found, missed and false edges"
        rows={judge(report)}
        columns={COLUMNS}
        sortBy="Outcome"
        isSelected={touchesSelection}
        onSelect={selectEdge}
      />
    </>
  );
}

export const TRUTH: View = {
  id: 'truth',
  title: 'Truth',
  when: () => source.value?.truth !== undefined,
  component: Truth,
  exhibit: truthExhibit,
};
