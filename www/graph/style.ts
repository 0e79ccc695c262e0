// How an exhibit looks: which edges are drawn, and the colours and widths that the legend explains.

import type { Layer, NodeCentrality, Report } from '#bindings';
import type { NodeSize } from '../models/model.ts';
import { shownModel } from '../models/registry.ts';
import { CENTRALITIES, type Centrality } from '../results/columns.tsx';
import { hasLayers } from '../state/layers.ts';
import { largest } from '../ui/format.ts';
import { inGrey, type Palette } from '../ui/theme.ts';
import { type Appearance, appearance } from './appearance.ts';
import { type Classes, classesOf, classNames } from './classes.ts';
import type { DrawnEdge, Exhibit, Picture } from './picture.ts';
import type { Line } from './scene.ts';

/** More lines than this make a solid blot, slowly. */
export const MOST_EDGES_DRAWN = 20_000;
/** With more nodes, their texts do not fit beside the graph, and its hubs get lost among them. */
export const MANY_NODES = 60;

export interface Style {
  palette: Palette;
  look: Appearance;
  nodes: Report['nodes'];
  /** What is written on each node. */
  marks: string[];
  /** The weight of the widest line. It is the same in every picture, so that they can be compared. */
  topWeight: number;
  /** The same for each layer, whose weights are of another kind than the others'. */
  layerTops: Map<Layer | undefined, number>;
  /** Weaker edges are hidden. */
  leastWeight: number;
  classes?: Classes;
  /** The fill of each class, as far as the palette reaches. */
  fills: Map<string, string>;
  rings: boolean;
  /** Whether some node has an arrow to itself, which needs room. */
  loops: boolean;
  nodeSize?: NodeSize;
}

function sizeOf(report: Report, size: string): NodeSize | undefined {
  const own = size === 'auto' ? shownModel.value?.nodeSize?.(report) : undefined;
  const key = size === 'auto' && report.nodes.length > MANY_NODES ? 'strength' : size;
  if (own || !Object.hasOwn(CENTRALITIES, key)) return own;
  const byName = (all: NodeCentrality[]) =>
    new Map(all.map((place) => [place.node, Math.abs(place[key as Centrality] ?? 0)]));
  const values = new Map(report.networks.map(({ group, centrality }) => [group, byName(centrality)]));
  return {
    label: CENTRALITIES[key as Centrality][0].toLowerCase(),
    value: (node, group) => values.get(group)?.get(node),
  };
}

/** Whole questions are numbered, and the legend spells them out. */
function marksOf({ nodes }: Report): string[] {
  const isCut = (label: string) => nodes.length <= MANY_NODES && label.includes('…');
  const numbers = 3 * nodes.filter(({ label, text }) => text && isCut(label)).length >= nodes.length;
  return nodes.map(({ label }, node) => (numbers ? String(node + 1) : label));
}

function fillsOf(classes: Classes | undefined, { communities }: Palette): Map<string, string> {
  if (!classes) return new Map();
  const sizes = new Map<string | undefined, number>();
  for (const name of classes.of) sizes.set(name, (sizes.get(name) ?? 0) + 1);
  const names = classNames(classes);
  const largestFirst = names.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0)).slice(0, communities.length);
  const coloured = classes.of.length > MANY_NODES ? largestFirst : names.filter((name) => largestFirst.includes(name));
  return new Map(coloured.map((name, index) => [name, communities[index] ?? '']));
}

export function styleOf(report: Report, { pictures }: Exhibit, colours: Palette): Style {
  const look = appearance.value;
  const palette = look.grey ? inGrey(colours) : colours;
  const topOf = (some: Picture[]) =>
    largest(some.map(({ edges }) => largest(edges.map((edge) => Math.abs(edge.weight))))) || 1;
  const topWeight = topOf(pictures);
  const places = pictures.flatMap((picture) => picture.network?.centrality ?? []);
  const classes = places.length > 0 ? classesOf(report, look.colour) : undefined;
  return {
    palette,
    look,
    nodes: report.nodes,
    marks: marksOf(report),
    topWeight,
    layerTops: new Map(pictures.map(({ layer }) => [layer, topOf(pictures.filter((other) => other.layer === layer))])),
    leastWeight: look.hiddenBelow * topWeight,
    classes,
    fills: fillsOf(classes, palette),
    rings: look.rings && report.nodes.length <= MANY_NODES && places.some((place) => place.predictability),
    loops: hasLayers(report),
    nodeSize: sizeOf(report, look.size),
  };
}

/** The style of one of the pictures. */
export function styleIn({ layer }: Picture, style: Style): Style {
  const topWeight = style.layerTops.get(layer) ?? style.topWeight;
  const rings = style.rings && (layer ?? 'temporal') === 'temporal';
  return { ...style, topWeight, leastWeight: style.look.hiddenBelow * topWeight, rings };
}

const LAYERS = { faded: 0, extra: 1, removed: 2, added: 2, missed: 2 };

/** The edges to draw, from the bottom up. */
export function visibleEdges(picture: Picture, style: Style): DrawnEdge[] {
  const [{ edges }, { leastWeight }] = [picture, styleIn(picture, style)];
  const layer = ({ tone }: DrawnEdge) => (tone ? LAYERS[tone] : 1);
  return edges
    .filter((edge) => layer(edge) === 2 || Math.abs(edge.weight) >= leastWeight)
    .sort((a, b) => layer(a) - layer(b) || Math.abs(a.weight) - Math.abs(b.weight))
    .slice(-MOST_EDGES_DRAWN);
}

export type Stroke = Pick<Line, 'colour' | 'width' | 'opacity' | 'dash'>;

export function strokeOf(
  { weight, tone, unsigned }: Pick<DrawnEdge, 'weight' | 'tone' | 'unsigned'>,
  style: Style,
  widest: number,
): Stroke {
  const { palette, topWeight, look } = style;
  const share = Math.min(Math.abs(weight) / topWeight, 1);
  const width = 0.6 + (widest - 0.6) * share;
  // Without a colour of its own, a negative edge needs another sign.
  const dash = weight < 0 && (look.grey || tone) ? [3 + 1.2 * width, 2 + 0.5 * width] : undefined;
  const marked = Math.max(width, Math.min(widest, 2.5));
  if (tone === 'extra') return { colour: palette.added, width: 1, opacity: 0.6 };
  if (tone === 'added') return { colour: palette.added, width: marked, opacity: 0.95 };
  if (tone === 'removed') return { colour: palette.removed, width: marked, opacity: 0.95, dash: [marked, marked] };
  if (tone === 'missed') return { colour: palette.muted, width: 1.5, opacity: 0.9, dash: [2, 4] };
  if (tone === 'faded') return { colour: palette.muted, width, opacity: 0.11 + 0.16 * Math.sqrt(share), dash };
  return {
    colour: unsigned ? palette.ink : weight < 0 ? palette.negative : palette.positive,
    width,
    opacity: 0.24 + 0.76 * Math.min(1, 1.4 * share) ** 0.9,
    // In grey, ink is also the colour of a positive edge.
    dash: unsigned && look.grey ? [1 + 0.4 * width, 1.5 + 0.3 * width] : dash,
  };
}
