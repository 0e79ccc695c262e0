import { expect, test } from '@playwright/test';
import { stageClock } from '../../www/state/clock.ts';

test('the time left ignores a slow start', () => {
  const clock = stageClock();
  // Twenty steps a second at first, and a hundred from the first second on.
  const doneBy = (seconds: number) => Math.round(seconds < 1 ? 20 * seconds : 20 + 100 * (seconds - 1));
  const ratios = Array.from({ length: 100 }, (_, tick) => tick / 20).flatMap((seconds) => {
    const done = doneBy(seconds);
    const { secondsLeft } = clock({ stage: 'Drawing', done, total: 420, work: [done, 420 - done] }, seconds);
    return secondsLeft === undefined ? [] : secondsLeft / (5 - seconds);
  });
  expect(ratios.length).toBeGreaterThan(60);
  expect(Math.max(...ratios)).toBeLessThan(1.6);
  expect(ratios.at(-1)).toBeCloseTo(1, 1);
});

test('a search has no time left until it gives its work, and then goes by that', () => {
  const clock = stageClock();
  const left = (done: number, work?: [number, number]) =>
    clock({ stage: 'Searching', done, total: 100, work }, done).secondsLeft;
  expect([0, 10, 20].map((done) => left(done))).toEqual([undefined, undefined, undefined]);
  expect([left(21, [2100, 900]), left(22, [2200, 700])]).toEqual([undefined, 7]);
});
