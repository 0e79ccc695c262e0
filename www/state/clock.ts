import type { Progress } from '../engine/protocol.ts';
import type { Activity } from './store.ts';

/** An estimate from less than this is mostly start-up noise. */
const SECONDS_BEFORE_ESTIMATE = 0.7;
const STEPS_BEFORE_ESTIMATE = 4;
/** Their steps grow ever longer, and they end as soon as the best λ is known, so their pace tells nothing. */
const OPEN_ENDED = ['Searching for λ', 'Measuring instability'];

/** Returns a function that adds the time left in the current stage to each update. */
export function stageClock(): (progress: Progress) => Activity {
  let stage: { name: string; done: number; first?: { at: number; done: number } } = { name: '', done: 0 };
  return (progress) => {
    const now = performance.now() / 1000;
    if (progress.stage !== stage.name || progress.done === 0) stage = { name: progress.stage, done: 0 };
    // Updates from different threads can overtake each other.
    stage.done = Math.max(stage.done, progress.done);
    const activity = { ...progress, done: stage.done };
    if (stage.done === 0 || stage.done === progress.total || OPEN_ENDED.includes(stage.name)) return activity;
    // The pace is taken from the first step on: that one is slow, and the other threads' are still under way.
    stage.first ??= { at: now, done: stage.done };
    const [elapsed, steps] = [now - stage.first.at, stage.done - stage.first.done];
    if (elapsed < SECONDS_BEFORE_ESTIMATE || steps < STEPS_BEFORE_ESTIMATE) return activity;
    return { ...activity, secondsLeft: (elapsed / steps) * (progress.total - stage.done) };
  };
}
