// Evens out a force layout, so that its nodes can be large and no strong edge passes over one.

import { largest } from '../ui/format.ts';
import type { DrawnEdge } from './picture.ts';

interface Spot {
  x: number;
  y: number;
}

const ROUNDS = 160;

/** Moves spots that lie in a box of this width and a height of one. `edges` go by their places in `spots`. */
export function spread(spots: Spot[], edges: DrawnEdge[], width: number): void {
  const room = Math.sqrt(width / spots.length);
  const least = room * Math.min(0.86, 0.62 + 4 / spots.length);
  const top = largest(edges.map(({ weight }) => Math.abs(weight))) || 1;
  const strong = edges.filter(({ weight }) => spots.length <= 60 && Math.abs(weight) > 0.2 * top);
  const part = (a: Spot, b: Spot, dx: number, dy: number, share: number) => {
    [a.x, a.y, b.x, b.y] = [a.x + share * dx, a.y + share * dy, b.x - share * dx, b.y - share * dy];
  };
  for (let round = 0; round < ROUNDS; round++) {
    for (const { source, target } of round < 0.85 * ROUNDS ? strong : []) {
      const [from, to] = [spots[source], spots[target]];
      if (!from || !to) continue;
      const [dx, dy] = [to.x - from.x, to.y - from.y];
      const length = Math.hypot(dx, dy) || 1;
      for (const spot of spots) {
        const along = ((spot.x - from.x) * dx + (spot.y - from.y) * dy) / length ** 2;
        const across = ((spot.y - from.y) * dx - (spot.x - from.x) * dy) / length;
        const lacking = 0.36 * room - Math.abs(across);
        if (along < 0.05 || along > 0.95 || lacking <= 0) continue;
        const push = (0.12 * lacking * (across < 0 ? -1 : 1)) / length;
        for (const end of [from, to]) part(spot, end, -dy, dx, push);
      }
    }
    for (const [place, a] of spots.entries()) {
      for (let other = 0; other < place; other++) {
        const b = spots[other] as Spot;
        const [dx, dy] = [a.x - b.x || 1e-6 * place, a.y - b.y];
        const squared = dx * dx + dy * dy;
        if (squared < least * least) part(a, b, dx, dy, 0.3 * (least / Math.sqrt(squared) - 1));
      }
    }
    for (const spot of spots)
      [spot.x, spot.y] = [Math.min(Math.max(spot.x, 0), width), Math.min(Math.max(spot.y, 0), 1)];
  }
}
