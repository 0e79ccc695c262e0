import type { Report, Spec } from '#bindings';
import { hasGroups } from '../data/waves.ts';
import { activeModel } from '../models/registry.ts';
import { changeSpec, setField } from '../state/actions.ts';
import { groupCount } from '../state/layers.ts';
import { type Field, leavesVerdict, USUAL_FDR, without } from '../state/spec.ts';
import { inspection, report, result, spec } from '../state/store.ts';
import { NONE } from '../study/design.ts';
import { Choice } from '../ui/controls.tsx';
import { type NumberSetting, optionsOf, type Setting } from './setting.ts';

export const USUAL_DRAWS = { bootstrap: 1000, case_dropping: 1000, stability: 100, permutations: 1000 };

export const COMMUNITY_METHODS = optionsOf({ louvain: 'Modularity (Louvain)', walktrap: 'Random walks (Walktrap)' });

const VERDICTS = {
  none: { label: 'Not checked', spec: { fdr: null } },
  fdr: { label: 'Allow few false (false discovery rate)', spec: { fdr: USUAL_FDR } },
  fwer: { label: 'Allow none false (family-wise error)', spec: { fwer: 0.05 } },
  stability: { label: 'Keep those that recur (stability)', spec: { stability: USUAL_DRAWS.stability } },
};
type Verdict = keyof typeof VERDICTS;

export function chooseVerdict(verdict: Verdict): void {
  changeSpec((current) => ({ ...without(current, ['fdr', 'fwer', 'stability']), ...VERDICTS[verdict].spec }));
}

function VerdictChoice() {
  const { untestable, lacksStability } = activeModel.value ?? {};
  const made = report.value?.edge_tests;
  const usual = leavesVerdict(spec.value) && made ? 'fdr' : 'none';
  const value: Verdict = (['fdr', 'fwer', 'stability'] as const).find((field) => spec.value[field]) ?? usual;
  const offered: Verdict[] = ['none'];
  if (!untestable) offered.push('fdr', 'fwer');
  if (!lacksStability) offered.push('stability');
  return (
    <Choice<Verdict>
      label="Which edges are real?"
      help={untestable ?? (value === 'fdr' || value === 'fwer' ? made?.tested : undefined)}
      value={value}
      options={[...new Set([...offered, value])].map((name) => ({ value: name, label: VERDICTS[name].label }))}
      onChange={chooseVerdict}
    />
  );
}

function ComparedGroups() {
  const groups = [...new Set(result.value?.report.networks.flatMap(({ group }) => group ?? []))];
  const [first, second] = spec.value.trust?.compare ?? [];
  const others = (taken?: string) =>
    groups.filter((name) => name !== taken).map((name) => ({ value: name, label: name }));
  const compare = (one?: string, other = others(one)[0]?.value) =>
    setField('trust.compare', one === undefined ? undefined : [one, other]);
  return (
    <div class="pair">
      <Choice<string | undefined>
        label="Compare"
        value={first}
        options={[{ value: undefined, label: 'All groups' }, ...others(second)]}
        onChange={(name) => compare(name, second)}
      />
      {first !== undefined && (
        <Choice label="with" value={second} options={others(first)} onChange={(name) => compare(first, name)} />
      )}
    </div>
  );
}

function PairedBy() {
  const own = spec.value.trust?.pair_by ?? undefined;
  const found = report.value?.comparison?.paired ? (report.value.spec.trust?.pair_by ?? 'the row') : 'nothing';
  const labels =
    inspection.value?.columns.filter(
      ({ kind, name }) => name === own || ['identifier', 'category', 'text'].includes(kind),
    ) ?? [];
  return (
    <Choice
      label="Same person in each group"
      term="paired test"
      value={own}
      options={[
        { value: undefined, label: own ? 'Automatic' : `Automatic: paired by ${found}` },
        { value: NONE, label: 'No: independent groups' },
        ...labels
          .filter(({ name }) => name !== spec.value.group)
          .map(({ name }) => ({ value: name, label: `By ${name}` })),
      ]}
      onChange={(name) => setField('trust.pair_by', name)}
    />
  );
}

const tests = (own: Spec, shown?: Report) => Boolean(own.fdr ?? own.fwer ?? shown?.edge_tests);
const stability = (own: Spec) => Boolean(own.stability);
const jackknife = (own: Spec) => Boolean(own.influence || own.stable_network);

function draws(field: keyof typeof USUAL_DRAWS, label: string): NumberSetting {
  return { kind: 'number', field, label, min: 10, step: 1, when: (own) => Boolean(own[field]) };
}

function level(field: 'fdr' | 'fwer', label: string): NumberSetting {
  const when = (own: Spec, shown?: Report) => (own[field] ?? (leavesVerdict(own) ? shown?.spec[field] : null)) != null;
  return { kind: 'number', field, label, min: 1e-6, max: 0.5, usual: field === 'fdr' ? USUAL_FDR : undefined, when };
}

function expertNumber(field: Field, label: string, rest: Partial<NumberSetting>): NumberSetting {
  return { kind: 'number', expert: true, field, label, ...rest };
}

export const TRUST_SETTINGS: Setting[] = [
  { kind: 'custom', component: VerdictChoice, fields: [] },
  level('fdr', 'Share that may be false'),
  level('fwer', 'Chance of any false edge'),
  draws('stability', 'Half-samples'),
  {
    kind: 'switch',
    field: 'bootstrap',
    label: 'How much do weights vary?',
    term: 'bootstrap',
    on: USUAL_DRAWS.bootstrap,
    opens: 'edges',
  },
  draws('bootstrap', 'Bootstrap draws'),
  {
    kind: 'switch',
    field: 'case_dropping',
    label: 'Would fewer rows agree?',
    term: 'case dropping',
    on: USUAL_DRAWS.case_dropping,
    opens: 'dropping',
  },
  draws('case_dropping', 'Subsets'),
  {
    kind: 'switch',
    field: 'influence',
    label: 'Which rows drive it?',
    term: 'influence',
    opens: 'influence',
    clears: ['stable_network'],
  },
  {
    kind: 'switch',
    field: 'stable_network',
    label: 'What stands without them?',
    term: 'stable network',
    opens: 'removals',
    when: jackknife,
  },
  {
    kind: 'switch',
    field: 'permutations',
    label: 'Do the groups differ?',
    term: 'permutation test',
    on: USUAL_DRAWS.permutations,
    opens: 'groups',
    clears: ['trust.pair_by'],
    when: hasGroups,
  },
  draws('permutations', 'Permutations'),
  {
    kind: 'custom',
    component: ComparedGroups,
    fields: ['trust.compare'],
    when: (own, shown) => hasGroups(own) && shown !== undefined && groupCount(shown) > 2,
  },
  {
    kind: 'custom',
    expert: true,
    component: PairedBy,
    fields: ['trust.pair_by'],
    when: (own) => Boolean(own.permutations),
  },
  { kind: 'choice', expert: true, field: 'community_method', label: 'Find communities by', options: COMMUNITY_METHODS },
  {
    kind: 'choice',
    expert: true,
    field: 'trust.test',
    label: 'Edge test',
    options: optionsOf({ calibrated: 'Calibrated', 'bootstrap-sign': 'Bootstrap signs (no error control)' }),
    when: tests,
  },
  {
    kind: 'choice',
    expert: true,
    field: 'trust.adjustment',
    label: 'Adjustment for many tests',
    options: optionsOf({
      auto: 'Automatic',
      'benjamini-hochberg': 'Benjamini–Hochberg',
      adaptive: 'Adaptive (Storey)',
      'benjamini-yekutieli': 'Benjamini–Yekutieli',
      holm: 'Holm',
      bonferroni: 'Bonferroni',
    }),
    when: tests,
  },
  expertNumber('trust.smallest_edge', 'Smallest edge that matters', { min: 0.001, when: tests }),
  expertNumber('trust.confidence', 'Coverage of intervals', { min: 0.5, max: 0.9999 }),
  expertNumber('trust.stability_threshold', 'Share that makes an edge stable', { min: 0.51, max: 1, when: stability }),
  expertNumber('trust.stability_false_edges', 'False stable edges to allow', { min: 0.001, when: stability }),
  expertNumber('trust.stability_lambda_min', 'Smallest λ for stability', { min: 0, when: stability }),
  {
    kind: 'switch',
    expert: true,
    field: 'trust.influence_retune',
    label: 'Choose λ afresh without each row',
    when: jackknife,
  },
  expertNumber('trust.influence_refits', 'Most rows to refit', { min: 1, step: 1, when: jackknife }),
  expertNumber('trust.removal_share', 'Largest share of rows to remove', {
    min: 0.001,
    max: 0.5,
    when: (own) => Boolean(own.stable_network),
  }),
  expertNumber('seed', 'Random seed', { min: 0, max: 2 ** 32 - 1, step: 1 }),
];
