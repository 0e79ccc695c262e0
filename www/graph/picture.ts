// What the stage draws, apart from where.

import type { Layer, ReportEdge, ReportNetwork } from '#bindings';
import { groupTitle, nodeIndex } from '../state/lookup.ts';
import { counted, whole } from '../ui/format.ts';

/** An edge with no tone is coloured by its sign. */
export type Tone = 'faded' | 'extra' | 'added' | 'removed' | 'missed';

export interface DrawnEdge {
  /** Positions in `report.nodes`. */
  source: number;
  target: number;
  weight: number;
  undecided?: boolean;
  unsigned?: boolean;
  tone?: Tone;
}

/** One graph. */
export interface Picture {
  title?: string;
  group: string | null;
  directed: boolean;
  /** Each layer has its own scale of widths. */
  layer?: Layer;
  edges: DrawnEdge[];
  /** The number of edges in the network. Some of those drawn may be there only for comparison. */
  edgeCount: number;
  /** Gives the nodes their rings and colours. */
  network?: ReportNetwork;
}

/** Graphs side by side on one layout, with the words that explain them. */
export interface Exhibit {
  headline: string;
  detail?: string;
  pictures: Picture[];
  /** The legend's words for each tone in use, and for the signs if they are not "Positive" and "Negative". */
  keys?: Partial<Record<Tone | 'positive' | 'negative', string>>;
  /** What width shows, if not the model's weight. */
  weightName?: string;
}

export function drawn({ from, to, weight, undecided, unsigned }: ReportEdge, tone?: Tone): DrawnEdge {
  const index = nodeIndex.value;
  return { source: index.get(from) ?? 0, target: index.get(to) ?? 0, weight, undecided, unsigned, tone };
}

/** A picture of a network's nodes, with its own edges unless others are given. */
export function pictureOf(network: ReportNetwork, edges = network.edges.map((edge) => drawn(edge))): Picture {
  const { group, directed, layer } = network;
  return {
    title: group === null ? undefined : groupTitle(group),
    group,
    directed,
    layer,
    edges,
    edgeCount: edges.length,
    network,
  };
}

/** What stands beside a picture's title. */
export function sizesOf({ edgeCount, group, layer, network }: Picture): string {
  const size = group !== null && network && !layer ? `n = ${whole(network.rows)}, ` : '';
  return size + counted(edgeCount, layer === 'temporal' ? 'arrow' : 'edge');
}
