import type { Report, Spec } from '#bindings';
import { ungrouped } from '../data/waves.ts';
import { changeSpec, setField } from '../state/actions.ts';
import { withField } from '../state/spec.ts';
import { inspection, result, spec } from '../state/store.ts';
import { DESIGN_FIELDS } from '../study/design.ts';
import { StudySettings } from '../study/form.tsx';
import { Button, Choice } from '../ui/controls.tsx';
import { counted } from '../ui/format.ts';
import { optionsOf, type Setting } from './setting.ts';

/** No column has this name. */
const WAVES = ' waves';

function GroupChoice() {
  const { group, prepare } = spec.value;
  const { groups = [], waves: found = [] } = inspection.value ?? {};
  const names = [...new Set([...groups, ...(group ? [group] : [])])];
  // Over time the waves are steps, and no groups.
  const waves = result.value?.report.study?.lagged ? [] : prepare?.waves?.length ? prepare.waves : found;
  if (names.length + waves.length === 0) return null;
  const choose = (name: string | undefined) =>
    changeSpec((current) =>
      name === WAVES
        ? withField(ungrouped(current), 'prepare.waves', waves)
        : withField(ungrouped(current), 'group', name),
    );
  return (
    <Choice
      label="A network for each group"
      value={waves.length > 0 && prepare?.waves?.length ? WAVES : (group ?? undefined)}
      options={[
        { value: undefined, label: 'No groups' },
        ...(waves.length > 0 ? [{ value: WAVES, label: `By occasion (${waves.join(', ')})` }] : []),
        ...names.map((name) => ({ value: name, label: `By ${name}` })),
      ]}
      onChange={choose}
    />
  );
}

export function ExcludedRows() {
  const rows = spec.value.exclude_rows ?? [];
  if (rows.length === 0) return null;
  return (
    <p class="callout">
      <span title={`Rows ${rows.join(', ')}`}>{counted(rows.length, 'row')} excluded</span>
      <Button onClick={() => setField('exclude_rows', undefined)}>Put back</Button>
    </p>
  );
}

/** Whether the model fills gaps, or could. */
const fillsGaps = (shown?: Report) =>
  shown?.notes.some(({ code, remedies }) => code === 'imputed-cells' || (code === 'complete-rows' && remedies)) ??
  false;

function missingCellsMatter(own: Spec, shown?: Report): boolean {
  if (fillsGaps(shown) || (shown?.study?.lagged && !own.missing)) return false;
  if (own.missing !== undefined) return true;
  // Some models can only use complete rows, and say so in a note.
  const forced = result.value?.report.spec.missing === 'listwise' && result.value.spec.missing === undefined;
  return !forced && (inspection.value?.columns.some(({ missing }) => missing > 0) ?? false);
}

/** Counts may be parts even where the table does not show it. */
function mayBeComposition(shown: Report | undefined): boolean {
  const used = inspection.value?.columns.filter((column) => column.used) ?? [];
  const counts = used.length >= 6 && used.every(({ kind }) => kind === 'count');
  return counts || (shown !== undefined && shown.spec.composition !== false);
}

export const DATA_SETTINGS: Setting[] = [
  { kind: 'custom', component: ExcludedRows, fields: ['exclude_rows'] },
  { kind: 'custom', component: StudySettings, fields: DESIGN_FIELDS },
  { kind: 'custom', component: GroupChoice, fields: ['group', 'prepare.waves'] },
  {
    kind: 'choice',
    field: 'missing',
    label: 'Missing cells',
    options: optionsOf({
      pairwise: 'Use every pair seen (pairwise)',
      em: 'Use every cell seen (EM)',
      listwise: 'Complete rows only (listwise)',
    }),
    when: missingCellsMatter,
  },
  {
    kind: 'choice',
    field: 'missing',
    label: 'Missing cells',
    options: [
      { value: 'pairwise', label: 'Fill them in (imputation)' },
      { value: 'listwise', label: 'Complete rows only (listwise)' },
    ],
    when: (_, shown) => fillsGaps(shown),
  },
  {
    kind: 'choice',
    field: 'composition',
    label: 'Are the variables parts of a whole?',
    options: [
      { value: undefined, label: 'Automatic' },
      { value: true, label: 'Yes' },
      { value: false, label: 'No' },
    ],
    when: (own, shown) => own.composition != null || mayBeComposition(shown),
  },
];
