// Where the nodes are. They stay put when a setting changes.

import { effect, signal, untracked } from '@preact/signals';
import { zoomIdentity } from 'd3-zoom';
import type { Report } from '#bindings';
import { report, source } from '../state/store.ts';
import { appearance } from './appearance.ts';
import { arrange, joinedNodes, type Point, settle } from './arrange.ts';
import { classesOf, members } from './classes.ts';
import { fan, ring, rings } from './patterns.ts';
import { type DrawnEdge, drawn } from './picture.ts';

/** A point for each of the Report's nodes. */
export const layout = signal<Point[]>([]);
export const viewport = signal(zoomIdentity);
export const arranging = signal(false);

const SLICE_MILLISECONDS = 25;
const MILLISECONDS_BETWEEN_FRAMES = 500;

let names: string[] = [];
/** The nodes whose place means something: they have had an edge, or the user put them there. */
let placed = new Set<string>();
let generation = 0;

/** A simulation's truth is laid out too, so that its missed edges are not left stretched across the picture. */
function edgesOf(shown: Report): DrawnEdge[] {
  const known = new Set(shown.nodes.map((node) => node.name));
  // An outcome's false predictors would be left among the parked nodes.
  const simulated = shown.spec.outcome == null ? source.value?.truth : undefined;
  const truth = simulated?.filter((edge) => known.has(edge.from) && known.has(edge.to));
  return (truth?.length ? truth : shown.networks.flatMap((network) => network.edges))
    .filter(({ from, to }) => from !== to)
    .map((edge) => drawn(edge));
}

function adopt(shown: Report, points: Point[], edges: DrawnEdge[]): void {
  names = shown.nodes.map((node) => node.name);
  for (const node of joinedNodes(edges)) placed.add(names[node] ?? '');
  layout.value = points;
}

/** The layout that the appearance asks for, unless that is left to the forces. */
function patterned(shown: Report, edges: DrawnEdge[]): Point[] | undefined {
  const { layout: kind, colour, centre } = appearance.value;
  const count = shown.nodes.length;
  if (kind === 'force') return undefined;
  if (kind === 'fan')
    return fan(
      count,
      edges,
      Math.max(
        shown.nodes.findIndex(({ name }) => name === centre),
        0,
      ),
    );
  const sets = members(classesOf(shown, colour) ?? classesOf(shown, 'auto'), count).map(({ nodes }) => nodes);
  return kind === 'circle' ? ring(sets) : rings(sets);
}

/** Lays the network out afresh, a slice of time at once so that a large one never blocks the page. */
export async function rearrange(): Promise<void> {
  const shown = report.value;
  if (!shown) return;
  const mine = ++generation;
  const edges = edgesOf(shown);
  placed = new Set();
  viewport.value = zoomIdentity;
  const pattern = patterned(shown, edges);
  if (pattern) {
    arranging.value = false;
    return adopt(shown, pattern, edges);
  }
  let [paused, published] = [performance.now(), -Infinity];
  let snapshot = (): Point[] => [];
  for (snapshot of arrange(shown.nodes.length, edges)) {
    const now = performance.now();
    if (shown.nodes.length <= 40 || now - paused < SLICE_MILLISECONDS) continue;
    arranging.value = true;
    if (now - published > MILLISECONDS_BETWEEN_FRAMES) {
      adopt(shown, snapshot(), edges);
      published = now;
    }
    await new Promise((resume) => setTimeout(resume));
    if (mine !== generation) return;
    paused = performance.now();
  }
  adopt(shown, snapshot(), edges);
  arranging.value = false;
}

export function moveNode(node: number, point: Point): void {
  placed.add(names[node] ?? '');
  layout.value = layout.value.with(node, point);
}

/** Takes a saved layout, with a point for each of the Report's nodes. */
export function restoreLayout(points: Point[]): void {
  if (!report.value) return;
  generation++;
  arranging.value = false;
  adopt(report.value, points, edgesOf(report.value));
}

function follow(shown: Report | undefined): void {
  if (!shown) {
    generation++;
    arranging.value = false;
    placed = new Set();
    return;
  }
  const edges = edgesOf(shown);
  const joined = [...joinedNodes(edges)];
  const free = new Set(joined.filter((node) => !placed.has(shown.nodes[node]?.name ?? '')));
  const old = new Map(names.map((name, node) => [name, layout.value[node]]));
  const anyNew = shown.nodes.some(({ name }) => !old.has(name));
  const isPatterned =
    appearance.value.layout !== 'force' && !anyNew && old.size === shown.nodes.length && placed.size > 0;
  if (isPatterned) return;
  // With so much that is new, little of the old picture is worth keeping.
  if (
    arranging.value ||
    appearance.value.layout !== 'force' ||
    placed.size === 0 ||
    free.size > joined.length / 3 ||
    shown.nodes.some(({ name }, node) => !old.has(name) && !free.has(node))
  ) {
    void rearrange();
    return;
  }
  const kept = shown.nodes.map(({ name }, node): Point => old.get(name) ?? [node / shown.nodes.length, 1]);
  adopt(shown, free.size > 0 ? settle(kept, edges, free) : kept, edges);
}

effect(() => {
  const shown = report.value;
  untracked(() => follow(shown));
});
