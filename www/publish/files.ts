import type { File as ExportedFile } from '#bindings';
import { layout } from '../graph/layout.ts';
import { engine } from '../state/engine.ts';
import { message, type Result, result, source, worded } from '../state/store.ts';

/** The tables, graph files and texts that the engine writes for the result on screen, with its labels and layout. */
export function exportFiles(shown: Result): Promise<ExportedFile[]> {
  const own = worded(shown);
  const nodes = own.nodes.map((node, index) => ({ ...node, position: layout.value[index] }));
  return engine.job((calls) => calls.exportFiles({ ...own, nodes }));
}

/** Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark. */
export const contentOf = ({ text, media_type: type }: Pick<ExportedFile, 'text' | 'media_type'>) =>
  new Blob([type === 'text/csv' ? '\ufeff' : '', text], { type });

/** Saves a file, named after the data: `bfi-edges.csv`. */
export function download(name: string, content: Blob): void {
  const stem = (source.value?.name ?? 'edgewise').replace(/(\.\w{1,8})+$/, '');
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(content),
    download: name.startsWith('.') ? stem + name : `${stem}-${name}`,
  });
  link.click();
  // Safari and Firefox read the address after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Makes a file from the result on screen and saves it, or says why it could not. */
export async function save(name: string, make: (shown: Result) => Blob | Promise<Blob>): Promise<void> {
  try {
    if (result.value) download(name, await make(result.value));
  } catch (error) {
    message.value = `The file could not be written. ${error instanceof Error ? error.message : ''}`;
  }
}

export function saveExport(name: string): Promise<void> {
  return save(name, async (shown) => {
    // The Report is the engine's own, byte for byte.
    const files = await (name === 'report.json'
      ? engine.job((calls) => calls.exportFiles(shown.report))
      : exportFiles(shown));
    const file = files.find((candidate) => candidate.name === name);
    if (!file) throw new Error(`This analysis has no ${name}.`);
    return contentOf(file);
  });
}
