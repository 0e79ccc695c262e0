// Tables for the browser and Node tests.

import { join } from 'node:path';
import { test } from '@playwright/test';

/** The path of a reference data set. The test is skipped when EDGEWISE_DATA is not set. */
export function sharedFile(name: string): string {
  const folder = process.env.EDGEWISE_DATA;
  test.skip(!folder, 'EDGEWISE_DATA is not set');
  return join(folder ?? '', name);
}

/** Standard normal numbers from a seed. */
export function normals(seed: number): () => number {
  let state = seed;
  const uniform = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 0.5) / 2 ** 32;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export const numbered = (count: number) => Array.from({ length: count }, (_, index) => `x${index + 1}`);

/** CSV in which each column depends directly on the one before it, and on no other. */
export function chain(rows: number, names: string[], { strength = 0.6, seed = 1 } = {}): string {
  const normal = normals(seed);
  const row = () => {
    let value = 0;
    return names.map(() => {
      value = strength * value + normal();
      return value.toFixed(4);
    });
  };
  const header = names.map((name) => `"${name.replaceAll('"', '""')}"`);
  return [header, ...Array.from({ length: rows }, row)].map((cells) => `${cells.join(',')}\n`).join('');
}
