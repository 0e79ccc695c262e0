import { useContext } from 'preact/hooks';
import type { NoteLevel, Report } from '#bindings';
import { counted } from '../ui/format.ts';
import { NoteList } from '../ui/notes.tsx';
import { Printing } from '../ui/printing.ts';
import type { View } from './view.ts';

export const notesOf = ({ notes }: Report, level: NoteLevel) => notes.filter((note) => note.level === level);

function Notes({ report }: { report: Report }) {
  const warnings = notesOf(report, 'warning');
  const decisions = notesOf(report, 'decision');
  const details = notesOf(report, 'detail');
  return (
    <>
      <p class="lead">
        {warnings.length > 0
          ? `${counted(warnings.length, 'warning')} may change your conclusions.`
          : 'Edgewise found nothing to warn of.'}
      </p>
      <NoteList notes={warnings} />
      {decisions.length > 0 && <h3>Decided for you</h3>}
      <NoteList notes={decisions} />
      {details.length > 0 && (
        <details class="expert" open={useContext(Printing)}>
          <summary>{counted(details.length, 'detail')}</summary>
          <NoteList notes={details} />
        </details>
      )}
    </>
  );
}

export const NOTES: View = { id: 'notes', title: 'Notes', when: ({ notes }) => notes.length > 0, component: Notes };
