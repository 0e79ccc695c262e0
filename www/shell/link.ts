// Links. They use the fragment, which a browser never sends, and hold only settings that are described as a
// choice, a number or a switch. So a link cannot hold data or a column's name.

import { signal } from '@preact/signals';
import type { Spec } from '#bindings';
import { MODELS } from '../models/registry.ts';
import { DATA_SETTINGS } from '../settings/data.tsx';
import type { PlainSetting, Setting } from '../settings/setting.ts';
import { TRUST_SETTINGS } from '../settings/trust.tsx';
import { show } from '../state/desk.ts';
import { getField, withField } from '../state/spec.ts';
import { message, source, spec } from '../state/store.ts';
import { allExamples, openExample } from '../teach/examples.ts';
import { designFrom, designParameters, openLab } from '../teach/lab.ts';
import { openLesson } from '../teach/lesson.tsx';

/** The settings of a link with no example, which wait for a file. */
export const linkedSpec = signal<Spec>({});

const NO_TEST = 'none';

function linkable(): PlainSetting[] {
  const options = MODELS.map(({ id, name }) => ({ value: id, label: name }));
  const all: Setting[] = [
    { kind: 'choice', field: 'model', label: 'Kind of network', options },
    { kind: 'switch', field: 'pca', label: 'PCA' },
    ...DATA_SETTINGS,
    ...MODELS.flatMap((model) => model.settings),
    ...TRUST_SETTINGS,
  ];
  return all.filter((setting) => setting.kind !== 'custom');
}

/** The value that the text stands for, if this setting can take it. */
function parsed(setting: PlainSetting, text: string): unknown {
  if (setting.kind === 'choice') return setting.options.find(({ value }) => String(value) === text)?.value;
  if (setting.kind === 'switch') return setting.on === undefined ? { true: true, false: false }[text] : undefined;
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

export function linkParameters(settings: Spec): URLSearchParams {
  const parameters = new URLSearchParams();
  for (const setting of linkable()) {
    const text = String(getField(settings, setting.field));
    if (parsed(setting, text) !== undefined) parameters.set(setting.field, text);
  }
  if (settings.fdr === null) parameters.set('fdr', NO_TEST);
  return parameters;
}

function withLinked(base: Spec, parameters: URLSearchParams): Spec {
  return linkable().reduce(
    (settings, setting) => {
      const value = parsed(setting, parameters.get(setting.field) ?? '');
      return value === undefined ? settings : withField(settings, setting.field, value);
    },
    parameters.get('fdr') === NO_TEST ? { ...base, fdr: null } : base,
  );
}

export function clearLink(): void {
  linkedSpec.value = {};
  if (location.hash) history.replaceState(null, '', location.href.split('#')[0]);
}

export async function followLink(): Promise<void> {
  const parameters = new URLSearchParams(location.hash.slice(1));
  if (parameters.has('lesson')) return openLesson(Number(parameters.get('lesson')) - 1);
  if (parameters.has('lab')) return openLab(designFrom(parameters), withLinked({}, parameters));
  const id = parameters.get('example');
  const example = allExamples().find((candidate) => candidate.id === id);
  if (example) return openExample(example, withLinked(example.spec ?? {}, parameters));
  show({});
  if (id !== null) message.value = 'This link names an example that this version of Edgewise does not have.';
  linkedSpec.value = withLinked({}, parameters);
}

export async function copyLink(): Promise<void> {
  const { example, design } = source.value ?? {};
  const table = design ? designParameters(design) : example ? [['example', example]] : [];
  const parameters = new URLSearchParams([...table, ...linkParameters(spec.value)]);
  const link = `${location.href.split('#')[0]}#${parameters}`;
  history.replaceState(history.state, '', link);
  const contents = `It holds ${table.length > 0 ? 'the example and ' : ''}the settings, and no data or column names.`;
  try {
    await navigator.clipboard.writeText(link);
    message.value = `The link is copied. ${contents}`;
  } catch {
    message.value = `The link is in the address bar. ${contents}`;
  }
}
