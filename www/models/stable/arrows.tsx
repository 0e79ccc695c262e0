import type { BootstrapEdge, Report, ReportEdge } from '#bindings';
import { drawn, type Exhibit, pictureOf } from '../../graph/picture.ts';
import { groupColumn, Verdict } from '../../results/columns.tsx';
import { type EdgeRow, edgeRows } from '../../results/rows.ts';
import type { View } from '../../results/view.ts';
import { setField } from '../../state/actions.ts';
import { byPair, pairLabel } from '../../state/lookup.ts';
import { lacksData } from '../../state/store.ts';
import { selectEdge, touchesSelection } from '../../state/view.ts';
import { Button } from '../../ui/controls.tsx';
import { counted, fixed, percent, whole } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';

/** Each draw is a whole search, so fewer are offered than for the other models. */
const DRAWS = 100;
const RECURS = 0.75;

const linked = (edge?: BootstrapEdge) => edge?.either_direction ?? 0;
const pointed = (edge?: BootstrapEdge) => (edge?.either_direction ? edge.frequency / edge.either_direction : undefined);

function firmnessOf({ stable }: Report) {
  const arcs = stable?.networks.flatMap(({ arcs = [], group }) => arcs.map((arc) => ({ ...arc, group }))) ?? [];
  return arcs.length > 0 ? byPair(arcs, true) : undefined;
}

/** The network with its loose arrows faded. */
export function firmExhibit(report: Report): Exhibit | undefined {
  const find = firmnessOf(report);
  if (!find) return undefined;
  const pictures = report.networks.map((network) => {
    const tone = (edge: ReportEdge) => (find({ ...edge, group: network.group })?.firm ? undefined : 'faded');
    return pictureOf(
      network,
      network.edges.map((edge) => drawn(edge, tone(edge))),
    );
  });
  const firm = pictures.flatMap((picture) => picture.edges).filter((edge) => !edge.tone).length;
  const keys = { positive: 'Firm, positive', negative: 'Firm, negative', faded: 'Loose: may be absent or reversed' };
  return { headline: ` (${firm === 0 ? 'none' : whole(firm)} firm)`, pictures, keys };
}

export function arrowColumns(report: Report): Column<EdgeRow>[] {
  const find = firmnessOf(report);
  if (!find) return confidenceColumns(report);
  const margin: Column<EdgeRow> = {
    label: 'Margin',
    help: 'How far the arrow beats both its absence and its reverse, in prices of an edge. A tick marks a firm one.',
    value: (row) => find(row)?.margin,
    show: (row) => (
      <Verdict passed={find(row)?.firm} word="firm">
        {fixed(find(row)?.margin ?? 0, 1)}
      </Verdict>
    ),
  };
  return [margin, ...confidenceColumns(report)];
}

function confidenceColumns({ bootstrap }: Report): Column<EdgeRow>[] {
  if (!bootstrap) return [];
  const find = byPair(bootstrap.edges, true);
  return [
    {
      label: 'Edge confidence',
      help: 'The share of bootstrap draws that join the two, in either direction.',
      value: (row) => linked(find(row)),
      show: (row) => percent(linked(find(row))),
    },
    {
      label: 'Direction confidence',
      help: 'Of the draws that join the two, the share in which the arrow points this way. 50% is a coin toss.',
      value: (row) => pointed(find(row)),
      show: (row) => percent(pointed(find(row)) ?? 0),
    },
  ];
}

function exhibit({ bootstrap, networks }: Report): Exhibit | undefined {
  if (!bootstrap) return undefined;
  const find = byPair(bootstrap.edges, true);
  const pictures = networks.map((network) => {
    const edges = network.edges.map((edge) => {
      const draws = find({ ...edge, group: network.group });
      const undecided = edge.undecided || (pointed(draws) ?? 0) < RECURS;
      return drawn({ ...edge, undecided }, linked(draws) < RECURS ? 'faded' : undefined);
    });
    return pictureOf(network, edges);
  });
  const all = pictures.flatMap((picture) => picture.edges);
  const firm = all.filter((edge) => !edge.tone);
  const directed = firm.filter((edge) => !edge.undecided);
  return {
    headline: `${whole(firm.length)} of ${counted(all.length, 'edge')} recur, ${whole(directed.length)} with a firm direction`,
    detail: `An edge is faded, or loses its arrow, where that confidence is under ${percent(RECURS)}.`,
    pictures,
    keys: { faded: 'Comes and goes' },
  };
}

function Arrows({ report }: { report: Report }) {
  const rows = edgeRows(report).filter((row) => row.weight !== 0);
  return (
    <>
      <p class="lead">An arrow from A to B says that a jump in A shows up in B, while B’s own jumps leave A alone.</p>
      <p>
        It means that A causes B only if <strong>effects are linear</strong>, <strong>no common cause is hidden</strong>{' '}
        outside the table, nothing feeds back in a loop, and the rows are independent. The data cannot confirm these.
        The nearer the noise is to Gaussian, the less they say about direction; an edge that they cannot direct has no
        head.
      </p>
      {!report.bootstrap && !lacksData.value && rows.length > 0 && (
        <p>
          <Button onClick={() => setField('bootstrap', DRAWS)}>How sure is each arrow? Run {DRAWS} draws</Button>
        </p>
      )}
      {report.bootstrap && rows.length > 0 && (
        <Table
          label="Confidence in each arrow"
          rows={rows}
          columns={[{ label: 'Edge', value: pairLabel }, ...groupColumn<EdgeRow>(report), ...confidenceColumns(report)]}
          sortBy="Edge confidence"
          isSelected={touchesSelection}
          onSelect={selectEdge}
        />
      )}
    </>
  );
}

export const ARROWS: View = { id: 'arrows', title: 'Arrows', component: Arrows, exhibit };
