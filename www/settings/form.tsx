import type { Spec } from '#bindings';
import { changeSpec } from '../state/actions.ts';
import { getField, withField, without } from '../state/spec.ts';
import { defaults, report, spec } from '../state/store.ts';
import { showView } from '../state/view.ts';
import { Choice, NumberBox, Switch } from '../ui/controls.tsx';
import type { ChoiceSetting, PlainSetting, Setting } from './setting.ts';

/** Adds to "Automatic" what it came to. */
function resolvedOptions({ field, options }: ChoiceSetting, value: unknown) {
  const resolved = report.value && getField(report.value.spec, field);
  const outcome = options.find((option) => option.value === resolved && option.value !== value);
  if (!outcome || (value !== 'auto' && value !== undefined)) return options;
  return options.map((option) =>
    option.value === value ? { value: option.value, label: `${option.label}: ${outcome.label}` } : option,
  );
}

function PlainControl({ setting }: { setting: PlainSetting }) {
  const { field, label, term, help } = setting;
  const usual = getField(defaults.value, field) ?? undefined;
  const value = getField(spec.value, field) ?? usual;
  const withChoice = (current: Spec, chosen: unknown) =>
    withField(current, field, chosen === usual ? undefined : chosen);
  const set = (chosen: unknown) => changeSpec((current) => withChoice(current, chosen));
  const text = { label, term, help };
  switch (setting.kind) {
    case 'choice':
      return <Choice<unknown> {...text} value={value} options={resolvedOptions(setting, value)} onChange={set} />;
    case 'number': {
      const { min, max, step } = setting;
      return (
        <NumberBox
          {...text}
          {...{ min, max, step }}
          value={(value as number | undefined) ?? setting.usual}
          onChange={set}
        />
      );
    }
    case 'switch': {
      const turn = (on: boolean) => {
        const chosen = setting.on === undefined ? on : Number(on) * setting.on;
        changeSpec((current) => withChoice(without(current, on ? [] : (setting.clears ?? [])), chosen));
        if (on && setting.opens) showView(setting.opens);
      };
      return <Switch {...text} value={Boolean(value)} onChange={turn} />;
    }
  }
}

function Controls({ settings }: { settings: Setting[] }) {
  return (
    <>
      {settings.map((setting) =>
        setting.kind === 'custom' ? (
          <setting.component key={setting.fields.join()} />
        ) : (
          <PlainControl key={setting.field + setting.kind} setting={setting} />
        ),
      )}
    </>
  );
}

export function SettingsForm({ settings }: { settings: Setting[] }) {
  const shown = settings.filter((setting) => setting.when?.(spec.value, report.value) ?? true);
  // A switch that stands for a number of draws has a good one ready, so the number is for experts.
  const switched = settings.flatMap((setting) => (setting.kind === 'switch' ? setting.field : []));
  const expert = shown.filter(
    (setting) => setting.expert || (setting.kind === 'number' && switched.includes(setting.field)),
  );
  return (
    <>
      <Controls settings={shown.filter((setting) => !expert.includes(setting))} />
      {expert.length > 0 && (
        <details class="expert">
          <summary>Expert settings</summary>
          <div class="stack">
            <Controls settings={expert} />
          </div>
        </details>
      )}
    </>
  );
}
