// Arrows that a straight line cannot show: from a node to itself, and two between the same nodes.

import type { Size } from '../ui/size.ts';
import type { Point } from './arrange.ts';
import type { DrawnEdge } from './picture.ts';
import type { Disc, Line } from './scene.ts';
import type { Stroke } from './style.ts';

/** How far a loop reaches beyond its node, for a node of this radius. */
export const loopReach = (radius: number) => 0.55 * radius + 11;

/** The point at a distance from a node, turned from the direction that leads away from the middle. */
function outward({ x, y }: Disc, { width, height }: Size, turn: number, distance: number): Point {
  const angle = Math.atan2(y - height / 2 - 0.01, x - width / 2) + turn;
  return [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
}

export const loopTop = (disc: Disc, frame: Size) =>
  outward(disc, frame, 0, disc.radius + 0.85 * loopReach(disc.radius));

export function loop(disc: Disc, frame: Size, full: Stroke): Line {
  const [rim, reach] = [disc.radius + disc.strokeWidth / 2, loopReach(disc.radius)];
  // As wide as the strongest edges, it would close into a blot.
  const stroke = { ...full, width: Math.min(full.width, 0.6 + 0.45 * full.width, 0.3 * reach) };
  const [opening, size] = [Math.min(0.9, (0.42 * reach) / rim), 3.5 + 1.1 * stroke.width];
  const at = (turn: number, distance: number) => outward(disc, frame, turn, distance);
  const [[x1, y1], [x2, y2], [x, y]] = [at(-opening, disc.radius), at(opening, rim + size), at(opening, rim)];
  const [dx, dy] = [0.6 * (x2 - x), 0.6 * (y2 - y)];
  const via = [...at(-1.25 * opening, rim + 1.4 * reach), ...at(opening, rim + 1.2 * reach)];
  return { x1, y1, x2, y2, via, head: [x, y, x2 - dy, y2 + dx, x2 + dy, y2 - dx], ...stroke };
}

/** A test of whether an arrow has another that points back. */
export function mutualIn(edges: DrawnEdge[], directed: boolean): (edge: DrawnEdge) => boolean {
  const all = new Set(directed ? edges.map(({ source, target }) => `${source} ${target}`) : []);
  return ({ source, target }) => directed && all.has(`${target} ${source}`);
}
