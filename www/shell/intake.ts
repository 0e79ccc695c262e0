// The ways in for a table: the file dialog, a drop and a paste.

import { signal } from '@preact/signals';
import { createRef } from 'preact';
import { EdgewiseError } from '../engine/error.ts';
import { attachData, isSavedAnalysis, openSavedAnalysis } from '../publish/saved.ts';
import { open, refuse, show } from '../state/actions.ts';
import { lacksData, message } from '../state/store.ts';
import { clearLink, linkedSpec } from './link.ts';

/** The limit in src/table/limits.rs, checked here so that the tab does not load the bytes first. */
const MOST_BYTES = 1280 * 2 ** 20;

export const fileInput = createRef<HTMLInputElement>();
export const dragging = signal(false);

export const chooseFile = () => fileInput.current?.click();

async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MOST_BYTES) {
    throw new EdgewiseError(
      'input',
      'file-too-large',
      'The file is over the limit of 1,280 MiB. Keep only the rows and columns that you need.',
    );
  }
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

export async function openFile(file: File): Promise<void> {
  const { name } = file;
  const settings = linkedSpec.value;
  try {
    const bytes = await bytesOf(file);
    if (isSavedAnalysis(bytes)) await openSavedAnalysis(bytes);
    else if (lacksData.value) await attachData({ name, bytes });
    else void open({ name, bytes }, settings);
    clearLink();
  } catch (error) {
    refuse(name, error);
  }
}

function openText(text: string): void {
  if (text.trim().includes('\n')) void openFile(new File([text], 'Pasted cells'));
  else message.value = 'The clipboard holds no table. Copy the cells, with their header row, and paste again.';
}

export async function pasteFromClipboard(): Promise<void> {
  try {
    openText(await navigator.clipboard.readText());
  } catch {
    message.value = 'The browser keeps the clipboard from this button. Press Ctrl+V, or ⌘V on a Mac.';
  }
}

export function goHome(): void {
  clearLink();
  show({});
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
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void openFile(file);
  });
  addEventListener('paste', ({ target, clipboardData }) => {
    if (
      target instanceof Element &&
      target.matches('textarea, input:is([type=text], [type=search], [type=number], :not([type]))')
    )
      return;
    // A spreadsheet puts a picture of the cells beside their text, so the text comes first.
    const [text, file] = [clipboardData?.getData('text/plain') ?? '', clipboardData?.files[0]];
    if (file && !text.trim().includes('\n')) void openFile(file);
    else openText(text);
  });
}
