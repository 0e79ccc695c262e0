import type { Note } from '#bindings';

/** The notes that may mean a misread, unlike those that only say what was done. */
const DOUBTS = new Set([
  'ambiguous-decimal',
  'invalid-characters',
  'maybe-transposed',
  'merged-lines',
  'mixed-column',
  'mixed-percentages',
  'no-header',
  'numeric-header',
  'short-rows',
  'stray-decimal-mark',
  'stray-text',
  'suspected-missing-code',
]);

export const isDoubt = (note: Note) => DOUBTS.has(note.code);
