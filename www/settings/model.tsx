import type { ModelKind } from '#bindings';
import { activeModel, MODELS } from '../models/registry.ts';
import { changeSpec } from '../state/actions.ts';
import { withField, without } from '../state/spec.ts';
import { report, spec } from '../state/store.ts';
import { Choice } from '../ui/controls.tsx';
import { SettingsForm } from './form.tsx';
import { fieldsOf } from './setting.ts';

/** Switches to a model, and drops the settings of the one before. */
export function chooseModel(id: ModelKind): void {
  const next = MODELS.find((model) => model.id === id);
  const stale = next === activeModel.value ? [] : fieldsOf(MODELS.flatMap((model) => model.settings));
  changeSpec((current) => {
    const kept = without(current, next?.untestable ? [...stale, 'fdr', 'fwer'] : stale);
    return withField(kept, 'model', id === 'auto' ? undefined : id);
  });
}

export function ModelStep() {
  const model = activeModel.value;
  const chosen = spec.value.model ?? 'auto';
  const automatic = chosen === 'auto' && model && report.value ? `Automatic: ${model.name}` : 'Automatic';
  return (
    <>
      <Choice<ModelKind>
        label="Kind of network"
        help={chosen === 'auto' ? undefined : model?.description}
        value={chosen}
        options={[{ value: 'auto', label: automatic }, ...MODELS.map(({ id, name }) => ({ value: id, label: name }))]}
        onChange={chooseModel}
      />
      {model && <SettingsForm settings={model.settings} />}
    </>
  );
}
