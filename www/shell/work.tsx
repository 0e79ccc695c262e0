// The user's work: whether it is safe, the choice to keep it, and the list of what is open or kept.

import { computed, useSignal } from '@preact/signals';
import { saveAnalysis } from '../publish/saved.ts';
import { type Analysis, capture, isWork, shownId } from '../state/analysis.ts';
import { isAtRisk, isSaved } from '../state/at-risk.ts';
import { aside, drop } from '../state/desk.ts';
import { forget, forgetAll, isKept, isStored, keep, kept } from '../state/kept.ts';
import { activity, lacksData, result } from '../state/store.ts';
import { Button, Switch } from '../ui/controls.tsx';
import { counted } from '../ui/format.ts';
import { Icon, IconButton } from '../ui/icon.tsx';
import { Popover } from '../ui/popover.tsx';
import { returnTo } from './places.ts';

function safety(analysis: Analysis): string {
  if (isKept(analysis.id)) return isStored(analysis) ? 'Kept' : 'Keeping…';
  return isSaved(analysis) ? 'Saved' : 'Not saved';
}

interface Row {
  id: string;
  name: string;
  remark: string;
  atRisk: boolean;
}

/** Every analysis but the one on screen. */
export const otherWork = computed((): Row[] => {
  const open = aside.value.map((analysis) => {
    const { id, source, result: shown } = analysis;
    const size = shown ? counted(shown.report.nodes.length, 'variable') : 'Unfinished';
    return { id, name: source?.name ?? '', remark: `${size} · ${safety(analysis)}`, atRisk: isAtRisk(analysis) };
  });
  const closed = kept.value.filter(({ id }) => id !== shownId.value && !open.some((row) => row.id === id));
  const when = (time: number) => new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
  return [...open, ...closed.map(({ id, name, time }) => ({ id, name, remark: `Kept ${when(time)}`, atRisk: false }))];
});

function WorkRow({ row: { id, name, remark, atRisk }, onOpen }: { row: Row; onOpen?: () => void }) {
  const asking = useSignal(false);
  const stored = isKept(id);
  const remove = () => {
    drop(id);
    if (stored) void forget(id);
  };
  const ask = (value: boolean) => () => {
    asking.value = value;
  };
  if (asking.value) {
    return (
      <li class="asking">
        <span>{name} is not saved.</span>
        <Button onClick={remove}>Discard it</Button>
        <Button onClick={ask(false)}>Cancel</Button>
      </li>
    );
  }
  const go = () => {
    onOpen?.();
    void returnTo(id);
  };
  return (
    <li>
      <button type="button" onClick={go}>
        <strong>{name}</strong> <span class="help">{remark}</span>
      </button>
      <IconButton
        icon={stored ? 'erase' : 'close'}
        label={`${stored ? 'Erase' : 'Close'} ${name}`}
        onClick={atRisk ? ask(true) : remove}
      />
    </li>
  );
}

export function WorkList({ onOpen }: { onOpen?: () => void }) {
  return (
    <>
      <ul class="work-list">
        {otherWork.value.map((row) => (
          <WorkRow key={row.id} row={row} onOpen={onOpen} />
        ))}
      </ul>
      {kept.value.length > 0 && (
        <button type="button" class="link" onClick={forgetAll}>
          Erase everything kept on this device
        </button>
      )}
    </>
  );
}

export function WorkMenu() {
  const shown = capture();
  if (!isWork(shown)) {
    const [waiting] = aside.value;
    return waiting && !shown.failed ? (
      <button type="button" class="button way-back" onClick={() => returnTo(waiting.id)}>
        Back to {waiting.source?.name}
      </button>
    ) : null;
  }
  const label = (
    <>
      <span class={isAtRisk(shown) ? 'dot at-risk' : 'dot'} /> {safety(shown)} <Icon name="down" />
    </>
  );
  const busy = !result.value || activity.value !== undefined;
  return (
    <Popover class="work" label={label}>
      {(close) => (
        <div class="stack">
          <Switch
            label="Keep on this device"
            help="Stores the data and results in this browser, unencrypted, so that they survive a crash. Leave it off on a shared computer."
            value={isKept(shown.id)}
            onChange={(on) => (on ? keep() : forget(shown.id))}
          />
          <div class="pair">
            <Button disabled={busy} onClick={() => saveAnalysis(false).then(close)}>
              Save a file
            </Button>
            <Button disabled={busy || lacksData.value} onClick={() => saveAnalysis(true).then(close)}>
              Save with data
            </Button>
          </div>
          {otherWork.value.length > 0 && <h3>Your other work</h3>}
          {otherWork.value.length > 0 && <WorkList onOpen={close} />}
        </div>
      )}
    </Popover>
  );
}
