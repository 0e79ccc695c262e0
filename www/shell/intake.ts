// The ways in for a table: the file dialog, a drop and a paste.

import { effect, signal, untracked } from '@preact/signals';
import { createRef } from 'preact';
import { EdgewiseError } from '../engine/error.ts';
import { requireRoom } from '../engine/limits.ts';
import { attachData, isSavedAnalysis, openSavedAnalysis } from '../publish/saved.ts';
import { refuse } from '../state/actions.ts';
import { shownId } from '../state/analysis.ts';
import { openOrAdd, tableOf } from '../state/several.ts';
import { isBuiltIn, lacksData, memory, message, source, spec } from '../state/store.ts';
import { linkedSpec } from './link.ts';
import { enter } from './places.ts';

/** For the file dialog. A file is read by its content, so one with another ending can still be dropped. */
export const ENDINGS = [
  'csv tsv tab txt dat gct shared biom xlsx xlsm xlsb xls ods sav zsav dta xpt sas7bdat',
  'rds rda rdata omv jasp parquet tar tgz gz bz2 xz zst zip json',
]
  .flatMap((line) => line.split(' '))
  .map((ending) => `.${ending}`)
  .join();

export const fileInput = createRef<HTMLInputElement>();
export const dragging = signal(false);

export const chooseFile = () => fileInput.current?.click();

async function bytesOf(file: File): Promise<Uint8Array> {
  requireRoom(file.size, memory.value);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new EdgewiseError(
      'input',
      'unreadable-file',
      'The browser could not open this. If it is a folder, choose a file inside it.',
    );
  }
}

async function take(files: File[]): Promise<void> {
  const before = shownId.value;
  // The entry is made as soon as the analysis shows, since the user may move on before its data are checked.
  const stop = effect(() => {
    if (shownId.value !== before && source.value && !isBuiltIn(source.value)) untracked(enter);
  });
  try {
    const all = await Promise.all(files.map(async (file) => ({ name: file.name, bytes: await bytesOf(file) })));
    const tables = all.filter(({ bytes }) => !isSavedAnalysis(bytes));
    for (const file of all) if (!tables.includes(file)) await openSavedAnalysis(file.bytes);
    if (tables.length > 0 && lacksData.value) await attachData(await tableOf(tables, spec.value));
    else if (tables.length > 0) await openOrAdd(tables, linkedSpec.value);
  } catch (error) {
    refuse(files.map(({ name }) => name).join(', '), error);
  } finally {
    stop();
  }
}

let taking = Promise.resolve();

/** Files wait their turn, since each may belong to the one before. */
export function openFiles(files: File[]): void {
  if (files.length > 0) taking = taking.then(() => take(files));
}

function openText(text: string): void {
  if (text.trim().includes('\n')) openFiles([new File([text], 'Pasted cells')]);
  else message.value = 'The clipboard holds no table. Copy the cells, with their header row, and paste again.';
}

export async function pasteFromClipboard(): Promise<void> {
  try {
    openText(await navigator.clipboard.readText());
  } catch {
    message.value = 'The browser keeps the clipboard from this button. Press Ctrl+V, or ⌘V on a Mac.';
  }
}

export function listenForTables(): void {
  const holdsFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;
  addEventListener('dragover', (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    dragging.value = true;
  });
  addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) dragging.value = false;
  });
  addEventListener('drop', (event) => {
    dragging.value = false;
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    openFiles(files);
  });
  addEventListener('paste', ({ target, clipboardData }) => {
    if (
      target instanceof Element &&
      target.matches('textarea, input:is([type=text], [type=search], [type=number], :not([type]))')
    )
      return;
    // A spreadsheet puts a picture of the cells beside their text, so the text comes first.
    const [text, files] = [clipboardData?.getData('text/plain') ?? '', [...(clipboardData?.files ?? [])]];
    if (files.length > 0 && !text.trim().includes('\n')) openFiles(files);
    else openText(text);
  });
}
