// How an exhibit looks: which edges are drawn, and the colours and widths that the legend explains.

import type { Report } from '#bindings';
import type { NodeSize } from '../models/model.ts';
import { shownModel } from '../models/registry.ts';
import { hiddenBelow, showCommunities, showLabels, showRings } from '../state/view.ts';
import { largest, naturalOrder } from '../ui/format.ts';
import type { Palette } from '../ui/theme.ts';
import type { DrawnEdge, Exhibit, Picture } from './picture.ts';
import type { Line } from './scene.ts';

/** More lines than this make a solid blot, slowly. */
export const MOST_EDGES_DRAWN = 20_000;

export interface Style {
  palette: Palette;
  nodes: Report['nodes'];
  /** The weight of the widest line. It is the same in every picture, so that they can be compared. */
  topWeight: number;
  /** Weaker edges are hidden. */
  leastWeight: number;
  /** The fill of each community. Empty when they are not shown. */
  fills: Map<string, string>;
  rings: boolean;
  labels: boolean;
  nodeSize?: NodeSize;
}

export function styleOf(report: Report, { pictures }: Exhibit, palette: Palette): Style {
  const topWeight = largest(pictures.map(({ edges }) => largest(edges.map((edge) => Math.abs(edge.weight))))) || 1;
  const places = pictures.flatMap((picture) => picture.network?.centrality ?? []);
  // Communities that were detected group by group have nothing in common, so colours would mislead.
  const comparable = report.networks.length === 1 || Object.keys(report.spec.communities ?? {}).length > 0;
  const sizes = new Map<string, number>();
  for (const { community } of places) if (community !== null) sizes.set(community, (sizes.get(community) ?? 0) + 1);
  const coloured = showCommunities.value && comparable && sizes.size > 1 ? [...sizes].sort((a, b) => b[1] - a[1]) : [];
  const fills = coloured.slice(0, palette.communities.length).map(([name]) => name);
  fills.sort(naturalOrder);
  return {
    palette,
    nodes: report.nodes,
    topWeight,
    leastWeight: hiddenBelow.value * topWeight,
    fills: new Map(fills.map((name, index) => [name, palette.communities[index] ?? palette.node])),
    rings: showRings.value && report.nodes.length <= 150 && places.some((place) => place.predictability),
    labels: showLabels.value,
    nodeSize: shownModel.value?.nodeSize?.(report),
  };
}

const LAYERS = { faded: 0, extra: 1, removed: 2, added: 2, missed: 2 };

/** The edges to draw, from the bottom up. */
export function visibleEdges({ edges }: Picture, { leastWeight }: Style): DrawnEdge[] {
  const layer = ({ tone }: DrawnEdge) => (tone ? LAYERS[tone] : 1);
  return edges
    .filter((edge) => layer(edge) === 2 || Math.abs(edge.weight) >= leastWeight)
    .sort((a, b) => layer(a) - layer(b) || Math.abs(a.weight) - Math.abs(b.weight))
    .slice(-MOST_EDGES_DRAWN);
}

export type Stroke = Pick<Line, 'colour' | 'width' | 'opacity' | 'dash'>;

export function strokeOf({ weight, tone }: Pick<DrawnEdge, 'weight' | 'tone'>, style: Style, widest: number): Stroke {
  const { palette, topWeight } = style;
  const share = Math.min(Math.abs(weight) / topWeight, 1);
  const width = 0.7 + (widest - 0.7) * share;
  const dash = weight < 0 ? [3 + 1.6 * width, 2 + 0.7 * width] : undefined;
  const marked = Math.max(width, Math.min(widest, 2.5));
  if (tone === 'extra') return { colour: palette.added, width: 1, opacity: 0.6 };
  if (tone === 'added') return { colour: palette.added, width: marked, opacity: 0.95 };
  if (tone === 'removed') return { colour: palette.removed, width: marked, opacity: 0.95, dash: [marked, marked] };
  if (tone === 'missed') return { colour: palette.muted, width: 1.5, opacity: 0.9, dash: [2, 4] };
  if (tone === 'faded') return { colour: palette.muted, width, opacity: 0.2, dash };
  return { colour: weight < 0 ? palette.negative : palette.positive, width, opacity: 0.28 + 0.68 * share ** 0.7, dash };
}
