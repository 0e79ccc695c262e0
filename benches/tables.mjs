// Made-up tables whose network is known.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Normal variables, each of which depends on one earlier one, so that their network is a random tree. */
export function tree(rows, nodes) {
  let state = 1;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const parents = Array.from({ length: nodes }, (_, node) => Math.floor(uniform() * node));
  const row = () => {
    const values = [];
    for (const parent of parents) values.push(values.length ? 0.5 * values[parent] + 0.866 * normal() : normal());
    return values.map((value) => value.toFixed(4)).join(',');
  };
  return {
    csv: [parents.map((_, node) => `V${node + 1}`).join(','), ...Array.from({ length: rows }, row)].join('\n'),
    edges: parents.map((parent, node) => ({ from: `V${parent + 1}`, to: `V${node + 1}` })).slice(1),
  };
}

/** The share of the true edges that were found, whichever way round. */
export function recall(found, truth) {
  const pairs = new Set(found.flatMap(({ from, to }) => [`${from} ${to}`, `${to} ${from}`]));
  return truth.filter(({ from, to }) => pairs.has(`${from} ${to}`)).length / truth.length;
}

export function save(folder, name, text) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
