import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Report } from '#bindings';
import { layout } from '../graph/layout.ts';
import { shownModel } from '../models/registry.ts';
import { hasLayers } from '../state/layers.ts';
import { type GroupPair, groupTitle, hasArrows, inGroup, labelOf, nodeIndex, pairLabel } from '../state/lookup.ts';
import { report } from '../state/store.ts';
import { isSelectedEdge, select, selectEdge, selection } from '../state/view.ts';
import { counted } from '../ui/format.ts';
import { IconButton } from '../ui/icon.tsx';
import { type Column, cell } from '../ui/table.tsx';
import { edgeColumns, groupHeading, nodeColumns, topWeight, Weight } from './columns.tsx';
import { type EdgeRow, edgeRows, nodeRows } from './rows.ts';

const NEIGHBOURS_SHOWN = 6;

/** Facts down the side, with a column for each group. */
function Facts<Row extends { group: string | null }>({ rows, columns }: { rows: Row[]; columns: Column<Row>[] }) {
  return (
    <table class="facts">
      <tbody>
        {rows[0]?.group != null && (
          <tr>
            <th scope="row">{report.value && groupHeading(report.value)}</th>
            {rows.map((row) => (
              <td key={row.group} class="term">
                {row.group}
              </td>
            ))}
          </tr>
        )}
        {columns
          .filter((column) => rows.some((row) => column.value(row) != null))
          .map((column) => (
            <tr key={column.label}>
              <th scope="row" title={column.help}>
                {column.label}
              </th>
              {rows.map((row) => (
                <td key={row.group}>{cell(column, row)}</td>
              ))}
            </tr>
          ))}
      </tbody>
    </table>
  );
}

function Card({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section class="details" aria-label="Details">
      <header>
        <h3>{title}</h3>
        <IconButton icon="close" label="Clear the selection" onClick={() => select(undefined)} />
      </header>
      <div class="facts-body">{children}</div>
    </section>
  );
}

function NodeDetails({ shown, name }: { shown: Report; name: string }) {
  const rows = nodeRows(shown).filter((row) => row.name === name);
  const [first] = rows;
  if (!first) return null;
  const edges = edgeRows(shown)
    .filter((edge) => edge.weight !== 0 && (edge.from === name || edge.to === name))
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  const top = topWeight(shown);
  return (
    <Card title={first.label}>
      {(first.text ?? first.name) !== first.label && <p class="help">{first.text ?? first.name}</p>}
      <Facts
        rows={rows}
        columns={nodeColumns(shown, [
          'strength',
          'in_strength',
          'out_strength',
          'expected_influence',
          'betweenness',
          'predictability',
        ])}
      />
      <div>
        <p class="help">
          {edges.length > NEIGHBOURS_SHOWN ? 'Strongest of ' : ''}
          {counted(edges.length, 'edge')}
        </p>
        {edges.slice(0, NEIGHBOURS_SHOWN).map((edge) => (
          <button
            key={`${pairLabel(edge)}${edge.group}`}
            type="button"
            class="neighbour"
            onClick={() => selectEdge(edge)}
          >
            <span>
              {hasLayers(shown) ? pairLabel(edge) : labelOf(edge.from === name ? edge.to : edge.from)}
              {edge.group !== null && <span class="term"> {groupTitle(edge.group)}</span>}
            </span>
            <Weight weight={edge.weight} top={top} unsigned={edge.unsigned} />
          </button>
        ))}
      </div>
    </Card>
  );
}

function EdgeDetails({ shown, from, to, group: picked }: { shown: Report } & GroupPair) {
  const columns = useMemo(() => edgeColumns(shown), [shown]);
  // Over time, the arrow back is another edge.
  const isBack = (row: EdgeRow) => hasLayers(shown) && hasArrows(row.group) && row.from !== from;
  const found = edgeRows(shown).filter((row) => isSelectedEdge(row) && !isBack(row));
  const pair = found.find(inGroup(picked)) ?? found[0] ?? { from, to };
  const sentences = new Set(found.flatMap((row) => shownModel.value?.edgeSentence?.(shown, row) ?? []));
  const layer = shown.networks.find(inGroup(found.find(inGroup(picked))?.group ?? found[0]?.group))?.layer;
  const rows = shown.networks
    .filter((network) => network.layer === layer)
    .map(({ group }) => found.find((row) => row.group === group) ?? { from: pair.from, to: pair.to, weight: 0, group });
  const texts = shown.nodes.filter(({ name, text }) => text && (name === from || name === to));
  return (
    <Card title={pairLabel(pair)}>
      {texts.map(({ label, text }) => (
        <p key={label} class="help">
          {label}: {text}
        </p>
      ))}
      {[...sentences].map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      <Facts rows={rows} columns={columns} />
    </Card>
  );
}

/** What is known of the selected variable or edge. */
export function Details() {
  const [shown, chosen] = [report.value, selection.value];
  const name = chosen?.kind === 'node' ? chosen.name : chosen?.kind === 'edge' ? chosen.from : '';
  const [across = 0] = layout.value[nodeIndex.value.get(name) ?? -1] ?? [];
  // Over the graph, the card keeps away from what it describes.
  return (
    <div class={across > 0.6 ? 'details-slot left' : 'details-slot'} aria-live="polite">
      {shown && chosen?.kind === 'node' && <NodeDetails shown={shown} name={chosen.name} />}
      {shown && chosen?.kind === 'edge' && (
        <EdgeDetails shown={shown} from={chosen.from} to={chosen.to} group={chosen.group} />
      )}
    </div>
  );
}
