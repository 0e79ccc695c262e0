import type { Engine } from './engine.ts';

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

/** Packs files into one. They are sorted, so that its digest does not depend on the order in which they came. */
export function packFiles(engine: Engine, files: NamedFile[]): Promise<Uint8Array> {
  const sorted = [...files].sort((a, b) => (a.name < b.name ? -1 : 1));
  const [names, contents] = [sorted.map(({ name }) => name), sorted.map(({ bytes }) => bytes)];
  return engine.job((calls) => calls.bundle(names, contents));
}
