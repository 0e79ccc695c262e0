// A table like a year of death certificates: many rows, a few conditions in each, and a dense network.

import { normals, numbered } from './tables.ts';

const CONDITIONS = 59;

/** CSV from a Gibbs chain, and the true edges as `x1-x2`. Prevalences run from about 0.3% to 30%. */
export function records(rows: number) {
  const [normal, names] = [normals(7), numbered(CONDITIONS)];
  const neighbours = names.map(() => new Map<number, number>());
  const truth = new Set<string>();
  for (let a = 0; a < CONDITIONS; a++) {
    for (let b = a + 1; b < CONDITIONS; b++) {
      // Two pairs in five are joined, and most conditions compete.
      if (normal() < 0.25) continue;
      const weight = (normal() > 0.4 ? 1 : -1) * (0.3 + 0.5 * Math.abs(normal()));
      neighbours[a]?.set(b, Math.exp(weight));
      neighbours[b]?.set(a, Math.exp(weight));
      truth.add(`${names[a]}-${names[b]}`);
    }
  }
  const odds = Float64Array.from(names, (_, node) => 0.3 * Math.exp(-4.6 * (node / (CONDITIONS - 1)) ** 0.8));
  const line = Buffer.from(`${names.map(() => 0).join()}\n`);
  const body = Buffer.alloc(rows * line.length);
  let [state, ones] = [1, 0];
  for (let row = -100; row < rows; row++) {
    for (let step = 0; step < 3 * CONDITIONS; step++) {
      const node = step % CONDITIONS;
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const own = odds[node] ?? 0;
      const cell = ((state >>> 0) / 2 ** 32) * (1 + own) < own ? 49 : 48;
      if (cell === line[2 * node]) continue;
      line[2 * node] = cell;
      for (const [other, ratio] of neighbours[node] ?? [])
        odds[other] = (odds[other] ?? 0) * (cell === 49 ? ratio : 1 / ratio);
    }
    if (row >= 0) line.copy(body, row * line.length);
  }
  for (let at = 0; at < body.length; at += 2) ones += (body[at] ?? 48) - 48;
  return { csv: Buffer.concat([Buffer.from(`${names.join()}\n`), body]), truth, perRow: ones / rows };
}
