// Long checks in rounds of more and more draws. The engine keeps its draws, so a round makes only the new ones.

import type { Spec } from '#bindings';
import type { Progress } from './protocol.ts';

/** Each check that counts its draws, with the fewest that a round makes. */
const CHECKS = [
  ['bootstrap', 4],
  ['case_dropping', 10],
  ['stability', 4],
  ['permutations', 4],
] as const;
/** A round lasts this long, or half as long as all before it. */
const ROUND_MILLISECONDS = 1500;

/** The checks that one round has. Laid over the Spec that was asked for, they give that round's. */
export type Made = Pick<Spec, (typeof CHECKS)[number][0] | 'influence' | 'stable_network'>;

export interface Round {
  made: Made;
  /** Turns an update on this round's draws into one on all that were asked for. */
  widen: (progress: Progress) => Progress;
  /** Whether the run has been long enough for this round to be worth a look. */
  isDue: () => boolean;
}

/** Each round must be run before the next is taken. `kept` has the checks that are made already; other influence comes after the rounds. */
export function* rounds(asked: Spec, kept: Spec = {}, now = () => performance.now()): Generator<Round> {
  const began = now();
  let made: Made = {
    influence: asked.influence && kept.influence,
    stable_network: asked.stable_network && kept.stable_network,
    ...Object.fromEntries(CHECKS.map(([check]) => [check, Math.min(asked[check] ?? 0, kept[check] ?? 0) || undefined])),
  };
  const isDue = () => now() - began > ROUND_MILLISECONDS / 2;
  for (const [check, fewest] of CHECKS) {
    const wanted = asked[check] ?? 0;
    for (let [count, step]: [number, number] = [made[check] ?? 0, fewest]; count < wanted; ) {
      const more = wanted - count < 1.5 * step ? wanted - count : step;
      count += more;
      made = { ...made, [check]: count };
      const [before, start] = [count - more, now()];
      const widen = (progress: Progress): Progress => {
        const done = before + progress.done;
        return progress.total === more ? { ...progress, done, total: wanted, work: [done, wanted - done] } : progress;
      };
      yield { made, widen, isDue };
      const pace = more / Math.max(now() - start, 1);
      step = fewest * Math.ceil((pace * Math.max(ROUND_MILLISECONDS, (now() - began) / 2)) / fewest);
    }
  }
}

/** Whether a round leaves nothing to do. */
export const isWhole = (made: Made, asked: Spec): boolean =>
  Object.entries(made).every(([check, count]) => (count || 0) === (asked[check as keyof Made] || 0));
