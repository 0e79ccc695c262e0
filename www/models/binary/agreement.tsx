// A second fit beside the first. Only the list of second fits on offer belongs to the binary model.

import type { Agreement, Report, Versus } from '#bindings';
import { drawn, type Exhibit, pictureOf } from '../../graph/picture.ts';
import { groupColumn } from '../../results/columns.tsx';
import type { View } from '../../results/view.ts';
import { setField } from '../../state/actions.ts';
import { inGroup, pairLabel } from '../../state/lookup.ts';
import { same } from '../../state/spec.ts';
import { lacksData, spec } from '../../state/store.ts';
import { selectEdge, touchesSelection } from '../../state/view.ts';
import { Choice } from '../../ui/controls.tsx';
import { counted, percent } from '../../ui/format.ts';
import { Table } from '../../ui/table.tsx';
import { METHODS } from './methods.ts';

const SECOND_FITS: [string, Versus | undefined][] = [
  ['No second fit', undefined],
  ['Regressions, both ends agree', { method: 'seplogit' }],
  ['Regressions, either end', { method: 'seplogit', rule: 'or' }],
  ...(['pseudo', 'gausscor', 'gausscov', 'gausscov-third'] as const).map((method): [string, Versus] => [
    METHODS[method],
    { method },
  ]),
  ['Tetrachoric partial correlations', { model: 'gaussian', correlation: 'polychoric' }],
];

const PARTS = { shared: 'Both', only_first: 'This fit only', only_second: 'Second fit only' } as const;

const total = (all: Agreement[], part: keyof typeof PARTS) => all.reduce((sum, one) => sum + one[part].length, 0);

function exhibit({ networks, agreement }: Report): Exhibit | undefined {
  if (!agreement) return undefined;
  const pictures = networks.map((network) => {
    const {
      shared = [],
      only_first: first = [],
      only_second: second = [],
    } = agreement.find(inGroup(network.group)) ?? {};
    const edges = [
      ...shared.map((edge) => drawn(edge)),
      ...first.map((edge) => drawn(edge, 'faded')),
      // The second fit's weights can be on another scale.
      ...second.map((edge) => drawn({ ...edge, weight: 0 }, 'missed')),
    ];
    return { ...pictureOf(network, edges), edgeCount: shared.length };
  });
  return {
    headline: `${counted(total(agreement, 'shared'), 'edge')} in both fits`,
    detail: 'The edges that two methods agree on make a more cautious network than either.',
    pictures,
    keys: { faded: PARTS.only_first, missed: PARTS.only_second },
  };
}

function sentence({ group, agreement, disagreement }: Agreement): string {
  const overlap =
    agreement === null
      ? 'One fit has no edges'
      : `${percent(agreement)} of the sparser fit’s edges are in the other too`;
  return `${group === null ? '' : `${group}: `}${overlap}; the two differ in ${counted(disagreement, 'edge')}.`;
}

function AgreementView({ report }: { report: Report }) {
  const { agreement } = report;
  const rows = (agreement ?? []).flatMap((one) =>
    (['only_first', 'only_second', 'shared'] as const).flatMap((part) =>
      one[part].map((edge) => ({ ...edge, group: one.group, foundBy: PARTS[part] })),
    ),
  );
  const chosen = SECOND_FITS.findIndex(([, versus]) => same(versus, spec.value.versus ?? undefined));
  const options = SECOND_FITS.map(([label], value) => ({ value, label }));
  return (
    <>
      <p class="lead">{agreement?.map(sentence).join(' ') ?? 'Would another method find the same edges?'}</p>
      {!lacksData.value && (
        <Choice
          label="Compare with"
          value={chosen}
          options={chosen < 0 ? [...options, { value: chosen, label: 'As in the saved settings' }] : options}
          onChange={(index) => index >= 0 && setField('versus', SECOND_FITS[index]?.[1])}
        />
      )}
      {rows.length > 0 && (
        <Table
          label="Edges of the two fits"
          rows={rows}
          columns={[
            { label: 'Edge', value: pairLabel },
            ...groupColumn<(typeof rows)[number]>(report),
            { label: 'Found by', value: (row) => row.foundBy },
          ]}
          isSelected={touchesSelection}
          onSelect={selectEdge}
        />
      )}
    </>
  );
}

export const AGREEMENT: View = { id: 'agreement', title: 'Agreement', component: AgreementView, exhibit };
