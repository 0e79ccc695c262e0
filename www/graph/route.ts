// Bends an edge around the nodes that it does not join.

/** How far a curve's two control points lie to the side of the straight line, at a third and at two thirds of it. */
export type Bend = readonly [first: number, second: number];

interface Round {
  x: number;
  y: number;
  radius: number;
}

const STRAIGHT: Bend = [0, 0];
const STEPS = [...Array(25).keys()].map((step) => step - 12);
/** The gentlest first, and an arc before an S. */
const BENDS = STEPS.flatMap((first) => STEPS.map((second): Bend => [first, second])).sort(
  ([a, b], [c, d]) => a * a + b * b - 1.4 * a * b - (c * c + d * d - 1.4 * c * d),
);

const offset = ([first, second]: Bend, along: number) =>
  3 * along * (1 - along) * ((1 - along) * first + along * second);

/** The point at a share of the way along a bent edge. */
export function pointOn(from: Round, to: Round, bend: Bend, along: number): [number, number] {
  return aside(from, to, along, offset(bend, along));
}

function aside(from: Round, to: Round, along: number, distance: number): [number, number] {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = distance / (Math.hypot(dx, dy) || 1);
  return [from.x + along * dx - share * dy, from.y + along * dy + share * dx];
}

export const controlPoints = (from: Round, to: Round, [first, second]: Bend) => [
  ...aside(from, to, 1 / 3, first),
  ...aside(from, to, 2 / 3, second),
];

/** The gentlest bend that keeps `gap` from every other node, or else the one that comes nearest to that. */
export function route(from: Round, to: Round, all: Round[], gap: number): Bend {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy) || 1;
  const step = Math.min(0.035 * length, 0.4 * from.radius + 0.01 * length);
  const near: { along: number; across: number; reach: number }[] = [];
  for (const other of all) {
    const along = ((other.x - from.x) * dx + (other.y - from.y) * dy) / length ** 2;
    const across = ((other.y - from.y) * dx - (other.x - from.x) * dy) / length;
    const reach = other.radius + gap;
    if (other !== from && other !== to && along > 0 && along < 1 && Math.abs(across) < 9 * step + reach)
      near.push({ along, across, reach });
  }
  if (near.every(({ across, reach }) => Math.abs(across) >= reach)) return STRAIGHT;
  let [best, least] = [STRAIGHT, Infinity];
  for (const bend of BENDS) {
    let overlap = 0;
    for (const { along, across, reach } of near) {
      const slope = (step * (offset(bend, along + 0.01) - offset(bend, along - 0.01))) / (0.02 * length);
      overlap += Math.max(0, reach - Math.abs(step * offset(bend, along) - across) / Math.sqrt(1 + slope * slope));
      if (overlap >= least) break;
    }
    if (overlap < least) [best, least] = [bend, overlap];
    if (least === 0) break;
  }
  return [step * best[0], step * best[1]];
}
