// A Report with layers, as the views read it: each network is known by one name, in place of its group.

import type { Layer, Report } from '#bindings';

export const LAYER_TITLES: Record<Layer, string> = {
  temporal: 'Over time',
  contemporaneous: 'At the same time',
  between: 'Between people',
};

export const hasLayers = ({ networks }: Report) => networks[0]?.layer !== undefined;

export const layersOf = ({ networks }: Report) => [...new Set(networks.flatMap(({ layer }) => layer ?? []))];

export const groupCount = (report: Report) => report.networks.length / Math.max(1, layersOf(report).length);

/** The name of one group's network in a layer. */
export function networkName({ spec }: Report, group: string | null | undefined, layer: Layer = 'temporal'): string {
  return group == null ? LAYER_TITLES[layer] : `${LAYER_TITLES[layer]} (${spec.group}: ${group})`;
}

export function layered(report: Report): Report {
  if (!hasLayers(report)) return report;
  // What has no layer of its own describes the first.
  const named = <Item extends { group?: string | null; layer?: Layer }>(items: Item[] = []) =>
    items.map((item) => ({ ...item, group: networkName(report, item.group, item.layer) }));
  const { edge_tests: tests, bootstrap, case_dropping: dropping, influence } = report;
  return {
    ...report,
    networks: named(report.networks),
    edge_tests: tests && { ...tests, edges: named(tests.edges) },
    bootstrap: bootstrap && {
      ...bootstrap,
      edges: named(bootstrap.edges),
      centrality: named(bootstrap.centrality),
      further_centrality: named(bootstrap.further_centrality),
      differences: named(bootstrap.differences),
    },
    case_dropping: dropping && {
      ...dropping,
      curves: named(dropping.curves),
      further_curves: named(dropping.further_curves),
    },
    influence: influence && { ...influence, rows: named(influence.rows), networks: named(influence.networks) },
  };
}

/** One layer's networks under their groups' own names, with their comparison. `report` is the engine's. */
export function inLayer(report: Report, layer: Layer | undefined): Report {
  const { similarity, comparison } = report.further_layers?.find((one) => one.layer === layer) ?? report;
  return { ...report, networks: report.networks.filter((one) => one.layer === layer), similarity, comparison };
}
