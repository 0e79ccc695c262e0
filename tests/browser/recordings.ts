// What the releases recorded in tests/released, for the browser and Node tests.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './support.ts';

const FOLDER = join(ROOT, 'tests/released');

export const RELEASES = readdirSync(FOLDER, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** How far a number that was computed again may move. */
export const TOLERANCE = 1e-6;

export const recordedPath = (release: string, ...parts: string[]) => join(FOLDER, release, ...parts);

export const recorded = (release: string, ...parts: string[]) =>
  JSON.parse(readFileSync(recordedPath(release, ...parts), 'utf8'));

/** The paths at which a new JSON value does not keep the old one. It may add fields and notes. */
export function losses(old: unknown, now: unknown, tolerance = 0, path = ''): string[] {
  const changed = () => [`${path} was ${JSON.stringify(old)} and is ${JSON.stringify(now)}`];
  if (typeof old === 'number' && typeof now === 'number') return Math.abs(old - now) <= tolerance ? [] : changed();
  if (typeof old !== 'object' || typeof now !== 'object' || !old || !now) return old === now ? [] : changed();
  if (Array.isArray(old)) {
    if (!Array.isArray(now)) return changed();
    if (path.endsWith('.notes')) {
      let next = 0;
      return old.flatMap((note, place) => {
        const found = now.findIndex((other, at) => at >= next && losses(note, other).length === 0);
        next = Math.max(next, found + 1);
        return found < 0 ? [`${path}.${place} is gone, changed or out of order`] : [];
      });
    }
    if (old.length !== now.length) return [`${path} had ${old.length} entries and has ${now.length}`];
  }
  return Object.entries(old).flatMap(([key, value]) =>
    losses(value, Reflect.get(now, key), tolerance, `${path}.${key}`),
  );
}
