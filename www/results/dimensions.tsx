// How the communities recur in the bootstrap.

import type { Dimensions as Found, ItemStability, Report } from '#bindings';
import { USUAL_DRAWS } from '../settings/trust.tsx';
import { setField } from '../state/actions.ts';
import { inGroup, labelOf } from '../state/lookup.ts';
import { activity, inspection, lacksData } from '../state/store.ts';
import { select } from '../state/view.ts';
import { Chart } from '../ui/chart.tsx';
import { Button } from '../ui/controls.tsx';
import { clipped, counted, largest, naturalOrder, percent } from '../ui/format.ts';
import { pickedNetwork } from './group-picker.tsx';

/** Below this, an item counts as unstable. */
const STABLE = 0.7;
const MOST_ROWS = 120;
const LONGEST_LABEL = 26;

export const dimensionsOf = (report: Report) => report.dimensions?.find(inGroup(pickedNetwork(report).group));

function StabilityChart({ items: all }: { items: ItemStability[] }) {
  const items = all
    .toSorted((a, b) => a.stability - b.stability)
    .slice(0, MOST_ROWS)
    .toSorted((a, b) => naturalOrder(a.community, b.community) || b.stability - a.stability);
  const name = (node: string) => clipped(labelOf(node), LONGEST_LABEL);
  const at = { x: 'stability', y: 'node' };
  const colour = (item: ItemStability) => (item.stability < STABLE ? 'var(--negative)' : 'var(--ink)');
  const firsts = items.filter((item, index) => item.community !== items[index - 1]?.community);
  const title = (item: ItemStability) =>
    clipped(/^\d+$/.test(item.community) ? `Community ${item.community}` : item.community, 14);
  return (
    <>
      {all.length > MOST_ROWS && <p class="help">The {MOST_ROWS} least stable are shown.</p>}
      <Chart<ItemStability>
        label="Stability of each variable in its community"
        onPick={({ node }) => select({ kind: 'node', name: node })}
        draw={(plot) => ({
          height: 52 + 19 * items.length,
          marginLeft: 16 + 5.8 * largest(items.map(({ node }) => name(node).length)),
          marginRight: 92,
          marginTop: 40,
          marginBottom: 12,
          x: {
            label: 'Share of draws in its own community',
            domain: [0, 1],
            axis: 'top',
            grid: true,
            ticks: 5,
            tickFormat: (share: number) => percent(share),
            labelAnchor: 'center',
            labelArrow: 'none',
            labelOffset: 36,
          },
          y: { domain: items.map(({ node }) => node), label: null, tickSize: 0, tickFormat: name },
          color: { type: 'identity' },
          marks: [
            plot.ruleY(firsts.slice(1), { y: 'node', dy: -9.5, stroke: 'var(--muted)' }),
            plot.text(firsts, { y: 'node', text: title, frameAnchor: 'right', textAnchor: 'start', dx: 10 }),
            plot.ruleX([STABLE], { stroke: 'var(--muted)', strokeDasharray: '3 3' }),
            plot.ruleY(items, { y: 'node', x1: 0, x2: 'stability', stroke: colour, strokeOpacity: 0.35 }),
            plot.dot(items, { ...at, fill: colour, r: 3.2 }),
            plot.tip(
              items,
              plot.pointerY({
                ...at,
                title: (item: ItemStability) => `${labelOf(item.node)}: ${percent(item.stability)}`,
              }),
            ),
          ],
        })}
      />
    </>
  );
}

function sentence({ found, counts, items }: Found): string {
  const same = counts.find(({ dimensions }) => dimensions === found)?.share ?? 0;
  const others = counts
    .filter(({ dimensions, share }) => dimensions !== found && share >= 0.005)
    .map(({ dimensions, share }) => `${dimensions} in ${percent(share)}`);
  const loose = items.filter(({ stability }) => stability < STABLE).length;
  const besides = others.length > 0 ? ` (${others.join(', ')})` : '';
  const staying =
    loose > 0
      ? `${counted(loose, 'variable is in its', 'variables are in their')} own in under`
      : 'Every variable is in its own in at least';
  return `The bootstrap finds ${counted(found, 'community', 'communities')} in ${percent(same)} of its draws${besides}. ${staying} ${percent(STABLE)} of them.`;
}

export function Dimensions({ report }: { report: Report }) {
  const found = dimensionsOf(report);
  if (found) {
    return (
      <>
        <p>{sentence(found)}</p>
        {found.items.length > 0 && <StabilityChart items={found.items} />}
      </>
    );
  }
  if (report.bootstrap || inspection.value?.layout.matrix) return null;
  return (
    <div class="actions">
      <Button
        disabled={activity.value !== undefined || lacksData.value}
        onClick={() => setField('bootstrap', USUAL_DRAWS.bootstrap)}
      >
        See how often they recur
      </Button>
    </div>
  );
}
