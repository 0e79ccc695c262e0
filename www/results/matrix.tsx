import type { Report } from '#bindings';
import { labelOf, pairLabel } from '../state/lookup.ts';
import { isSelectedNode, selectEdge } from '../state/view.ts';
import { naturalOrder, short, whole } from '../ui/format.ts';
import { signColour } from '../ui/theme.ts';
import { topWeight } from './columns.tsx';
import { GridChart } from './grid-chart.tsx';
import { GroupPicker, pickedNetwork, Swatches } from './group-picker.tsx';
import type { View } from './view.ts';

const MOST_EDGES = 3000;

function Matrix({ report }: { report: Report }) {
  const { edges, group, directed, centrality } = pickedNetwork(report);
  const top = topWeight(report);
  // A cell of a pixel or two needs more colour to be seen at all.
  const faintest = report.nodes.length > 120 ? 0.6 : 0.08;
  const strongest = edges.toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight)).slice(0, MOST_EDGES);
  const cells = strongest.flatMap((edge) => {
    const [from, to] = [labelOf(edge.from), labelOf(edge.to)];
    const opacity = faintest + (1 - faintest) * (Math.abs(edge.weight) / top) ** 0.8;
    const cell = { edge, colour: signColour(edge.weight), opacity, title: `${pairLabel(edge)}: ${short(edge.weight)}` };
    const forward = { ...cell, row: from, column: to };
    return directed && !edge.undecided ? [forward] : [forward, { ...cell, row: to, column: from }];
  });
  const order = centrality
    .toSorted((a, b) => naturalOrder(a.community ?? '\uffff', b.community ?? '\uffff'))
    .map(({ node }) => node);
  return (
    <>
      <p class="lead">
        Every weight at once, with the variables sorted by community. {directed && 'An arrow runs from row to column. '}
        {edges.length > MOST_EDGES && `The ${whole(MOST_EDGES)} strongest are shown.`}
      </p>
      <GroupPicker report={report} />
      <GridChart
        label="Heat map of the weights"
        order={order.map(labelOf)}
        cells={cells}
        marked={order.filter((name) => isSelectedNode(name)).map(labelOf)}
        onPick={({ edge }) => selectEdge({ ...edge, group })}
      />
      <Swatches
        keys={[
          { label: 'Positive', colour: signColour(1) },
          { label: 'Negative', colour: signColour(-1) },
          { label: `Full colour is ${short(top)}`, colour: 'var(--muted)' },
        ]}
      />
    </>
  );
}

export const MATRIX: View = { id: 'matrix', title: 'Matrix', component: Matrix };
