import type { Note } from '#bindings';
import { Remedy } from '../data/remedy.tsx';
import { Advice } from '../settings/advice.tsx';

/** Notes, each with the one-step remedy that it has. */
export function NoteList({ notes }: { notes: Note[] }) {
  if (notes.length === 0) return null;
  return (
    <ul class="notes">
      {notes.map((note) => (
        <li key={note.message}>
          <p>{note.message}</p>
          <div class="actions">
            <Remedy code={note.code} columns={note.columns} />
            <Advice {...note} />
          </div>
        </li>
      ))}
    </ul>
  );
}
