import type { ModelKind, Spec } from '#bindings';
import { activeModel, MODELS } from '../models/registry.ts';
import { changeSpec } from '../state/actions.ts';
import { withField, without } from '../state/spec.ts';
import { inspection, report, spec } from '../state/store.ts';
import { showView } from '../state/view.ts';
import { Button, Choice } from '../ui/controls.tsx';
import { SettingsForm } from './form.tsx';
import { fieldsOf } from './setting.ts';

const modelFields = () => fieldsOf(MODELS.flatMap((model) => model.settings));

/** Switches to a model, and drops the settings of the one before. `also` is a part of the same step. */
export function chooseModel(id: ModelKind, also = (rest: Spec) => rest): void {
  const next = MODELS.find((model) => model.id === id);
  const stale = next === activeModel.value ? [] : modelFields();
  changeSpec((current) => {
    const tested = without(current, next?.untestable ? [...stale, 'fdr', 'fwer'] : stale);
    const kept = without(tested, next?.lacksStability ? ['stability'] : []);
    return also(withField(kept, 'model', id === 'auto' ? undefined : id));
  });
}

/** The engine suggests another model in a note whose code is `try-` and the model's id. */
export const suggestedBy = (code: string) => MODELS.find((model) => code === `try-${model.id}`);

function Suggestions() {
  const notes = spec.value.model ? [] : (report.value?.notes ?? []);
  return notes.map(({ code, message }) => {
    const model = suggestedBy(code);
    return (
      model && (
        <div key={code} class="callout suggestion">
          <p>{message}</p>
          <Button onClick={() => chooseModel(model.id)}>Switch to “{model.name}”</Button>
        </div>
      )
    );
  });
}

/** Finding what predicts one column is the ordinal model's task, and is offered whatever the model. */
function Question() {
  const outcome = spec.value.outcome ?? undefined;
  const nodes = report.value?.nodes ?? inspection.value?.columns.filter((column) => column.used) ?? [];
  const labels = new Map(nodes.map(({ name, label }) => [name, label]));
  if (outcome !== undefined && !labels.has(outcome)) labels.set(outcome, outcome);
  const ask = (name: string | undefined) => {
    changeSpec((current) => {
      const rest = without(current, [...modelFields(), 'model', 'fdr', 'fwer']);
      return withField(rest, 'outcome', name);
    });
    showView(name === undefined ? undefined : 'predictors');
  };
  return (
    <Choice
      label="Question"
      value={outcome}
      options={[
        { value: undefined, label: 'What depends on what?' },
        ...[...labels].map(([name, label]) => ({ value: name, label: `What predicts ${label}?` })),
      ]}
      onChange={ask}
    />
  );
}

export function ModelStep() {
  const model = activeModel.value;
  const chosen = spec.value.model ?? 'auto';
  const automatic = chosen === 'auto' && model && report.value ? `Automatic: ${model.name}` : 'Automatic';
  return (
    <>
      <Question />
      {spec.value.outcome == null && (
        <Choice<ModelKind>
          label="Kind of network"
          help={chosen === 'auto' ? undefined : model?.description}
          value={chosen}
          options={[{ value: 'auto', label: automatic }, ...MODELS.map(({ id, name }) => ({ value: id, label: name }))]}
          onChange={chooseModel}
        />
      )}
      <Suggestions />
      {model && <SettingsForm settings={model.settings} />}
    </>
  );
}
