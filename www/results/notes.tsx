import type { Report } from '#bindings';
import { NoteList } from '../ui/notes.tsx';
import type { View } from './view.ts';

function Notes({ report }: { report: Report }) {
  return (
    <>
      <p class="lead">Everything that Edgewise decided or repaired for you, and anything that deserves a look.</p>
      <NoteList notes={report.notes} />
    </>
  );
}

export const NOTES: View = { id: 'notes', title: 'Notes', when: ({ notes }) => notes.length > 0, component: Notes };
