// What the engine needs of a device, and what follows from the memory that it was given.

import { EdgewiseError } from './error.ts';

/** index.html names the same versions, for a browser that cannot run this script. */
export const BROWSERS = 'Chrome or Edge 111, Firefox 121, or Safari 16.4';

const MIB = 2 ** 20;
/** All that WebAssembly can address. */
export const FULL_MEMORY = 4096 * MIB;
/** The limit in src/table/limits.rs, which assumes the full memory. */
const MOST_BYTES = 1280 * MIB;

export const mebibytes = (bytes: number) => `${Math.round(bytes / MIB).toLocaleString('en')} MiB`;

export const largestFile = (memory: number) => (MOST_BYTES * memory) / FULL_MEMORY;

/** Refuses a file before it is copied into a memory that cannot hold its table. */
export function requireRoom(fileBytes: number, memory: number): void {
  if (fileBytes <= largestFile(memory)) return;
  const reason = memory < FULL_MEMORY ? ` on this device, which gave Edgewise ${mebibytes(memory)} of memory` : '';
  const message = `The file is over the limit of ${mebibytes(largestFile(memory))}${reason}. Keep only the rows and columns that you need.`;
  throw new EdgewiseError('input', 'file-too-large', message);
}
