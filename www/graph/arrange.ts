// The force layout. d3-force has a seeded generator of its own, so a network always looks the same.

import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { largest } from '../ui/format.ts';
import type { DrawnEdge } from './picture.ts';
import { spread } from './spread.ts';

/** A place in the unit square. */
export type Point = [x: number, y: number];

interface Body {
  x: number;
  y: number;
  fx?: number;
  fy?: number;
}

/** The shape of the space that layouts are made for. */
export const ASPECT = 1.3;
/** A small network is laid out several times, and the least tangled is kept. */
const MOST_NODES_FOR_RETRIES = 60;
const MOST_NODES_SPREAD = 250;
const LINKS_PER_NODE_WHEN_DENSE = 4;

/** In a dense network, weak edges only pull everything into a ball, and cost most of the time. */
function strongest(edges: DrawnEdge[], count: number): DrawnEdge[] {
  if (edges.length <= 600) return edges;
  const degree = new Uint32Array(count);
  const take = (node: number) => {
    degree[node] = (degree[node] ?? 0) + 1;
    return Number((degree[node] ?? 0) <= LINKS_PER_NODE_WHEN_DENSE);
  };
  return edges
    .toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
    .filter((edge) => take(edge.source) + take(edge.target) > 0);
}

function linkForce(bodies: Map<number, Body>, edges: DrawnEdge[], length: number) {
  const top = largest(edges.map((edge) => Math.abs(edge.weight))) || 1;
  const links = edges.map(({ source, target, weight }) => ({
    source: bodies.get(source) as Body,
    target: bodies.get(target) as Body,
    // Squared, so that a few strong edges outweigh the many weak ones.
    share: (weight / top) ** 2,
  }));
  // A node's springs are scaled together, so that none drifts off for having only weak edges.
  const total = new Map<Body, number>();
  for (const { source, target, share } of links) {
    for (const end of [source, target]) total.set(end, (total.get(end) ?? 0) + share);
  }
  return forceLink(links)
    .distance(({ share }) => length * (1.25 - 0.5 * share))
    .strength(({ source, target, share }) => share / (Math.min(total.get(source) ?? 1, total.get(target) ?? 1) || 1));
}

/** Turns the layout so that its long axis lies level, and stretches it over the unit square. */
function fitted(bodies: Body[]): Point[] {
  const mean = (value: (body: Body) => number) => bodies.reduce((sum, body) => sum + value(body), 0) / bodies.length;
  const [cx, cy] = [mean((body) => body.x), mean((body) => body.y)];
  const spread = mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2);
  const angle = Math.atan2(2 * mean(({ x, y }) => (x - cx) * (y - cy)), spread) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = bodies.map(({ x, y }): Point => [x * cos + y * sin, y * cos - x * sin]);
  const extent = (axis: 0 | 1) => {
    const high = largest(
      turned.map((point) => point[axis]),
      -Infinity,
    );
    const low = -largest(
      turned.map((point) => -point[axis]),
      -Infinity,
    );
    return { middle: (low + high) / 2, span: high - low || 1 };
  };
  const [across, down] = [extent(0), extent(1)];
  // Stretching a nearly straight chain to full height would magnify its wiggles.
  const height = Math.max(down.span, across.span / 2.2);
  const margin = bodies.length < 6 ? 0.8 : 1;
  return turned.map(([x, y]) => [
    0.5 + (margin * (x - across.middle)) / across.span,
    0.5 + (margin * (y - down.middle)) / height,
  ]);
}

export function circle(count: number): Point[] {
  const turn = (index: number) => (2 * Math.PI * index) / count;
  return Array.from({ length: count }, (_, index) => [
    0.5 + Math.sin(turn(index)) / (2 * ASPECT),
    0.5 - Math.cos(turn(index)) / 2,
  ]);
}

/** Puts the isolated nodes in rows beneath the rest. */
function withParked(count: number, placed: Map<number, Point>): Point[] {
  const parked = count - placed.size;
  // In a small network each has a label beneath it, which needs the room.
  const perRow = Math.max(7, Math.ceil(Math.sqrt(count) * (count > 100 ? 2.2 : 1.3)));
  const rows = Math.ceil(parked / perRow);
  const rowHeight = Math.min(0.85 / perRow + 0.005, 0.5 / Math.max(rows, 1));
  const top = parked === 0 ? 1 : 1 - rows * rowHeight - 0.04;
  let next = 0;
  return Array.from({ length: count }, (_, node) => {
    const point = placed.get(node);
    if (point) return [point[0], point[1] * top];
    const row = Math.floor(next / perRow);
    const inRow = Math.min(perRow, parked - row * perRow);
    return [0.5 + ((next++ % perRow) - (inRow - 1) / 2) / (perRow - 1), 1 - (rows - 1 - row) * rowHeight];
  });
}

export const joinedNodes = (edges: DrawnEdge[]) => new Set(edges.flatMap((edge) => [edge.source, edge.target]));

/** One run of the forces. Each `attempt` starts from another order of the nodes. */
function* relax(bodies: Map<number, Body>, edges: DrawnEdge[], attempt: number): Generator<void> {
  const count = bodies.size;
  const steps = count > 1000 ? 150 : count > MOST_NODES_FOR_RETRIES ? 400 : 200;
  const gravity = count > 100 ? 0.16 : 0.07;
  const scrambled = (node: number) => Math.imul(node + 1, 2654435761 * attempt) >>> 0;
  const order = [...bodies].sort(([a], [b]) => scrambled(a) - scrambled(b)).map(([, body]) => body);
  const simulation = forceSimulation(order)
    .force('link', linkForce(bodies, edges, 0))
    .force('charge', forceManyBody().strength(-240).distanceMin(30))
    .force('x', forceX().strength(gravity))
    .force('y', forceY().strength(gravity * ASPECT))
    .velocityDecay(0.25)
    .alphaDecay(1 - 0.01 ** (1 / steps))
    .stop();
  for (let step = 0; step < steps; step++) {
    // Nodes must be free to pass each other at first, or the layout stays tangled.
    if (step === steps / 2) {
      simulation.force('link', linkForce(bodies, edges, 45)).force('collide', forceCollide(count > 100 ? 18 : 32));
      simulation.velocityDecay(0.4);
    }
    simulation.tick();
    yield;
  }
}

function tangle(bodies: Map<number, Body>, edges: DrawnEdge[]): number {
  return edges.reduce((sum, { source, target, weight }) => {
    const [a, b] = [bodies.get(source) as Body, bodies.get(target) as Body];
    return sum + Math.abs(weight) * Math.hypot(a.x - b.x, a.y - b.y);
  }, 0);
}

/** Lays out a network. After each step it yields a function that gives the layout so far. */
export function* arrange(count: number, edges: DrawnEdge[]): Generator<() => Point[]> {
  const joined = [...joinedNodes(edges)].sort((a, b) => a - b);
  if (joined.length === 0) {
    yield () => (count <= 40 ? circle(count) : withParked(count, new Map()));
    return;
  }
  const springs = strongest(edges, count);
  const snapshotOf = (bodies: Map<number, Body>) => () => {
    const points = fitted([...bodies.values()]);
    return withParked(count, new Map(joined.map((node, index) => [node, points[index] as Point])));
  };
  let best: Map<number, Body> | undefined;
  for (let attempt = 0; attempt < (joined.length > MOST_NODES_FOR_RETRIES ? 1 : 4); attempt++) {
    const bodies = new Map(joined.map((node) => [node, { x: Number.NaN, y: Number.NaN }]));
    for (const _ of relax(bodies, springs, attempt)) yield snapshotOf(best ?? bodies);
    if (!best || tangle(bodies, springs) < tangle(best, springs)) best = bodies;
    yield snapshotOf(best);
  }
  if (!best || joined.length < 4 || joined.length > MOST_NODES_SPREAD) return;
  const spots = fitted([...best.values()]).map(([x, y]) => ({ x: x * ASPECT, y }));
  const place = (node: number) => joined.indexOf(node);
  spread(
    spots,
    springs.map((edge) => ({ ...edge, source: place(edge.source), target: place(edge.target) })),
    ASPECT,
  );
  yield () => withParked(count, new Map(spots.map(({ x, y }, index) => [joined[index] ?? 0, [x / ASPECT, y]])));
}

/** Moves only the `free` nodes to where their edges pull them. */
export function settle(points: Point[], edges: DrawnEdge[], free: Set<number>): Point[] {
  const scale = 75 * Math.sqrt(points.length);
  const bodies = points.map(([across, down], node): Body => {
    const [x, y] = [across * scale * ASPECT, down * scale];
    return free.has(node) ? { x, y } : { x, y, fx: x, fy: y };
  });
  const theirs = edges.filter((edge) => free.has(edge.source) || free.has(edge.target));
  const simulation = forceSimulation(bodies)
    .force('link', linkForce(new Map(bodies.entries()), strongest(theirs, points.length), 90))
    .force('collide', forceCollide(32))
    .alphaDecay(0.1)
    .stop();
  for (let step = 0; step < 50; step++) {
    simulation.tick();
    for (const body of bodies) {
      body.x = Math.min(Math.max(body.x, 0), scale * ASPECT);
      body.y = Math.min(Math.max(body.y, 0), scale);
    }
  }
  return points.map((point, node) => {
    const body = bodies[node];
    return body && free.has(node) ? [body.x / (scale * ASPECT), body.y / scale] : point;
  });
}
