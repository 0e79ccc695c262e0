import type { Note } from '#bindings';
import { Remedy } from '../data/remedy.tsx';
import { Advice } from '../settings/advice.tsx';
import { changeSpec } from '../state/actions.ts';
import { remedied } from '../state/spec.ts';
import { Button } from './controls.tsx';

/** The buttons that answer a note or an error in one step. */
export function Remedies({ of }: { of: Pick<Note, 'code' | 'message' | 'columns' | 'remedies'> }) {
  return (
    <>
      {of.remedies?.map((remedy) => (
        <Button key={remedy.label} onClick={() => changeSpec((current) => remedied(current, remedy))}>
          {remedy.label}
        </Button>
      ))}
      <Remedy code={of.code} columns={of.columns} />
      <Advice code={of.code} message={of.message} />
    </>
  );
}

export function NoteActions({ note }: { note: Note }) {
  return (
    <div class="actions">
      <Remedies of={note} />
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
