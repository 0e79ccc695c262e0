// The rows of the edge and variable tables.

import type { NodeCentrality, Report, ReportEdge, ReportNode } from '#bindings';
import { hasLayers } from '../state/layers.ts';
import { byPair, inGroup } from '../state/lookup.ts';

export type EdgeRow = ReportEdge & { group: string | null };
export type NodeRow = ReportNode & NodeCentrality & { group: string | null };

/** The edges of every network, and with weight zero the pairs that only a check picked out. */
export function edgeRows(report: Report): EdgeRow[] {
  const picked = [
    ...(report.edge_tests?.edges.filter((edge) => edge.significant) ?? []),
    ...(report.stability?.edges.filter((edge) => edge.stable) ?? []),
  ];
  const firstPick = byPair(picked.toReversed(), hasLayers(report));
  return report.networks.flatMap(({ edges, group }) => {
    const isEdge = byPair(edges, hasLayers(report));
    const extra = picked
      .filter(inGroup(group))
      .filter((pair) => firstPick(pair) === pair && !isEdge({ from: pair.from, to: pair.to }));
    return [
      ...edges.map((edge) => ({ ...edge, group })),
      ...extra.map(({ from, to }) => ({ from, to, weight: 0, group })),
    ];
  });
}

export function nodeRows({ networks, nodes }: Report): NodeRow[] {
  return networks.flatMap(({ centrality, group }) =>
    centrality.flatMap((place, index) => (nodes[index] ? { ...nodes[index], ...place, group } : [])),
  );
}
