// Layouts that follow a pattern: a circle, a circle for each class, and a fan from one node.

import { ASPECT, circle, type Point } from './arrange.ts';
import type { DrawnEdge } from './picture.ts';

/** `sets` holds each class's nodes. */
export function ring(sets: number[][]): Point[] {
  const order = sets.flat();
  const points: Point[] = [];
  for (const [place, point] of circle(order.length).entries()) points[order[place] ?? 0] = point;
  return points;
}

export function rings(sets: number[][]): Point[] {
  if (sets.length < 2) return ring(sets);
  // In units of the distance between neighbours on a ring.
  const radii = sets.map(({ length }) => (length > 1 ? 0.5 / Math.sin(Math.PI / length) : 0));
  const room = radii.map((radius) => radius + 0.75);
  const total = room.reduce((sum, own) => sum + own);
  const turns = room.map(
    (own, set) =>
      (2 * Math.PI * (room.slice(0, set).reduce((sum, one) => sum + one, 0) + (own - (room[0] ?? 0)) / 2)) / total,
  );
  const needed = room.map((own, set) => {
    const next = (set + 1) % room.length;
    return (own + (room[next] ?? 0)) / (2 * Math.abs(Math.sin(((turns[next] ?? 0) - (turns[set] ?? 0)) / 2)));
  });
  const reach = needed.reduce((most, own) => Math.max(most, own));
  const points: Point[] = [];
  for (const [set, nodes] of sets.entries()) {
    const [turn = 0, radius = 0] = [turns[set], radii[set]];
    for (const [place, node] of nodes.entries()) {
      const angle = (2 * Math.PI * place) / nodes.length;
      points[node] = [
        radius * Math.sin(angle) - reach * Math.cos(turn),
        -radius * Math.cos(angle) - reach * Math.sin(turn),
      ];
    }
  }
  const ends = (axis: 0 | 1) => {
    const sorted = points.map((point) => point[axis]).sort((a, b) => a - b);
    return [sorted[0] ?? 0, sorted.at(-1) ?? 0] as const;
  };
  const [[left, right], [top, bottom]] = [ends(0), ends(1)];
  const height = Math.max((right - left) / ASPECT, bottom - top);
  return points.map(([x, y]) => [
    0.5 + (x - (left + right) / 2) / (height * ASPECT),
    0.5 + (y - (top + bottom) / 2) / height,
  ]);
}

/** The centre on the left, its neighbours in an arc with the strongest on top, then theirs, and so on. */
export function fan(count: number, edges: DrawnEdge[], centre: number): Point[] {
  const strongestFirst = edges.toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (const { source, target } of strongestFirst) {
    neighbours[source]?.push(target);
    neighbours[target]?.push(source);
  }
  const [seen, layers] = [new Set([centre]), [[centre]]];
  for (const layer of layers) {
    const next = layer.flatMap((node) => neighbours[node] ?? []).filter((node) => !seen.has(node) && seen.add(node));
    if (next.length > 0) layers.push(next);
  }
  const rest = [...neighbours.keys()].filter((node) => !seen.has(node));
  const all = rest.length > 0 ? [...layers, rest] : layers;
  const points: Point[] = [];
  for (const [depth, layer] of all.entries()) {
    // A crowded layer stands in two ranks, so that its nodes do not cover each other.
    const stagger = layer.length > 1.6 * Math.sqrt(count) ? 0.3 : 0;
    for (const [place, node] of layer.entries()) {
      const down =
        layer.length === 1
          ? 0.5
          : 0.5 + (place / (layer.length - 1) - 0.5) * Math.min(1, layer.length / Math.sqrt(1.5 * count));
      const back = (down - 0.5) ** 2 * 1.2 + stagger * (place % 2);
      points[node] = [(depth - back) / Math.max(all.length - 1, 1), down];
    }
  }
  return points;
}
