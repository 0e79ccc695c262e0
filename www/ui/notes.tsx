import type { Note } from '#bindings';
import { Remedy } from '../data/remedy.tsx';
import { Advice } from '../settings/advice.tsx';
import { changeSpec } from '../state/actions.ts';
import { remedied } from '../state/spec.ts';
import { Button } from './controls.tsx';

/** The one-step remedies that a note has. */
export function NoteActions({ note }: { note: Note }) {
  return (
    <div class="actions">
      {note.remedies?.map((remedy) => (
        <Button key={remedy.label} onClick={() => changeSpec((current) => remedied(current, remedy))}>
          {remedy.label}
        </Button>
      ))}
      <Remedy code={note.code} columns={note.columns} />
      <Advice {...note} />
    </div>
  );
}

export function NoteList({ notes }: { notes: Note[] }) {
  if (notes.length === 0) return null;
  return (
    <ul class="notes">
      {notes.map((note) => (
        <li key={note.message} class={note.level}>
          <p>{note.message}</p>
          <NoteActions note={note} />
        </li>
      ))}
    </ul>
  );
}
