// Progress, and what to do when a run stops.

import { undo } from '../state/actions.ts';
import { aside } from '../state/desk.ts';
import { beforeRounds, cancel, run, stopHere } from '../state/run.ts';
import { activity, failure, history, result, source, warnings } from '../state/store.ts';
import { Button } from '../ui/controls.tsx';
import { duration, whole } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { NoteList, Remedies } from '../ui/notes.tsx';
import { chooseFile } from './intake.ts';
import { returnTo } from './places.ts';

function Working() {
  if (!activity.value) return null;
  const { stage, done, total, work, secondsLeft } = activity.value;
  // A search that sees its end is further on than its count of steps says.
  const value = work && work[0] > 0 ? Math.max(done, (total * work[0]) / (work[0] + work[1])) : done;
  const facts = [
    total > 1 && `${whole(done)} of ${whole(total)}`,
    secondsLeft !== undefined && `about ${duration(secondsLeft)} left`,
  ];
  return (
    <div class="status working-card">
      <div class="status-line">
        <div>
          <p>
            <strong>{stage}</strong> <span class="term">{facts.filter(Boolean).join(' · ')}</span>
          </p>
          {total > 1 ? <progress aria-label={stage} max={total} value={value} /> : <progress aria-label={stage} />}
        </div>
        {beforeRounds.value && <Button onClick={stopHere}>Stop here</Button>}
        <Button onClick={cancel}>Cancel</Button>
      </div>
      {beforeRounds.value && <p class="help">The results rest on the draws made so far.</p>}
      <NoteList notes={warnings.value} />
    </div>
  );
}

function Failed() {
  if (!failure.value) return null;
  const { kind, message } = failure.value;
  const earlier = result.value ? undefined : aside.value[0];
  return (
    <div class="status failed" role="alert">
      <p>
        <Icon name="warning" /> <span>{message}</span>
      </p>
      {result.value && <p class="help">The graph still shows the last run that finished.</p>}
      <div class="actions">
        <Remedies of={failure.value} />
        {kind === 'internal' && source.value?.bytes && <Button onClick={run}>Try again</Button>}
        {history.value.length > 0 && <Button onClick={undo}>Undo the change</Button>}
        {!result.value && <Button onClick={chooseFile}>Choose another file</Button>}
        {earlier && <Button onClick={() => returnTo(earlier.id)}>Back to {earlier.source?.name}</Button>}
      </div>
    </div>
  );
}

export function Status() {
  if (activity.value) return <Working />;
  if (failure.value) return <Failed />;
  if (result.value) return null;
  return (
    <div class="status status-line">
      <p>The run was cancelled. Change a setting, or start it again.</p>
      <Button primary onClick={run}>
        Run
      </Button>
    </div>
  );
}
