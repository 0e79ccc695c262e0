import type { Progress } from '../engine/protocol.ts';
import type { Activity } from './store.ts';

/** An estimate from less than this is mostly start-up noise. */
const SECONDS_BEFORE_ESTIMATE = 0.7;
/** Their steps grow ever longer, and they end as soon as the best λ is known, so their pace tells nothing. */
const OPEN_ENDED = ['Searching for λ', 'Measuring instability'];

/** Returns a function that adds the time left in the current stage to each update. */
export function stageClock(): (progress: Progress) => Activity {
  let stage = { name: '', began: 0, done: 0 };
  return (progress) => {
    const now = performance.now() / 1000;
    if (progress.stage !== stage.name || progress.done === 0) stage = { name: progress.stage, began: now, done: 0 };
    // Updates from different threads can overtake each other.
    stage.done = Math.max(stage.done, progress.done);
    const elapsed = now - stage.began;
    const known = stage.done > 0 && elapsed >= SECONDS_BEFORE_ESTIMATE && !OPEN_ENDED.includes(stage.name);
    const secondsLeft = known ? (elapsed / stage.done) * (progress.total - stage.done) : undefined;
    return { ...progress, done: stage.done, secondsLeft };
  };
}
