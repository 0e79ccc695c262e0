import type { Progress } from '../engine/protocol.ts';
import type { Activity } from './store.ts';

/** The browser spends about half of this on optimising the engine, which is slow meanwhile. */
const SECONDS_BEFORE_ESTIMATE = 1.4;
const STEPS_BEFORE_ESTIMATE = 4;

/** Returns a function that adds the time left in the current stage to each update. */
export function stageClock(): (progress: Progress, seconds?: number) => Activity {
  let stage = { name: '', began: 0, done: 0, marks: [] as { at: number; work: number }[] };
  return (progress, now = performance.now() / 1000) => {
    if (progress.stage !== stage.name || progress.done === 0) {
      stage = { name: progress.stage, began: now, done: 0, marks: [] };
    }
    // Updates from different threads can overtake each other.
    stage.done = Math.max(stage.done, progress.done);
    const activity = { ...progress, done: stage.done };
    if (!progress.work || stage.done === 0 || stage.done === progress.total) return activity;
    const [[work, left], { marks, began }] = [progress.work, stage];
    // The pace is that of the later half of the time so far.
    while ((marks[1]?.at ?? now) < (began + now) / 2) marks.shift();
    const [first] = marks;
    marks.push({ at: now, work });
    if (!first || work <= first.work || now - began < SECONDS_BEFORE_ESTIMATE || stage.done <= STEPS_BEFORE_ESTIMATE) {
      return activity;
    }
    return { ...activity, secondsLeft: ((now - first.at) / (work - first.work)) * left };
  };
}
