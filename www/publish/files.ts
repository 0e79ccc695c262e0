import type { File as ExportedFile } from '#bindings';
import { engine } from '../state/engine.ts';
import { message, type Result, result, source } from '../state/store.ts';

const written = new WeakMap<Result, ExportedFile[]>();

/** The tables, graph files and texts that the engine writes for a result. */
export async function exportFiles(shown: Result): Promise<ExportedFile[]> {
  const files = written.get(shown) ?? (await engine.job((calls) => calls.exportFiles(shown.report)));
  written.set(shown, files);
  return files;
}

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
    const file = (await exportFiles(shown)).find((candidate) => candidate.name === name);
    if (!file) throw new Error(`This analysis has no ${name}.`);
    return new Blob([file.text], { type: file.media_type });
  });
}
