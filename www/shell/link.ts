// Links. They use the fragment, which a browser never sends. For the user's own table they hold only settings that are
// described as a choice, a number or a switch, and so no data or column's name. For an example they hold everything.

import { signal } from '@preact/signals';
import type { Spec } from '#bindings';
import { MODELS } from '../models/registry.ts';
import { DATA_SETTINGS } from '../settings/data.tsx';
import type { PlainSetting, Setting } from '../settings/setting.ts';
import { TRUST_SETTINGS } from '../settings/trust.tsx';
import { capture, fingerprint, savedAs } from '../state/analysis.ts';
import { show } from '../state/desk.ts';
import { engine } from '../state/engine.ts';
import { getField, same, withField } from '../state/spec.ts';
import { isBuiltIn, message, type Source, source, spec } from '../state/store.ts';
import { allExamples, openExample, type SettingsFor } from '../teach/examples.ts';
import { designFrom, designParameters, openLab } from '../teach/lab.ts';
import { lessonLink, openLesson } from '../teach/open-lesson.ts';
import { applyScene, markScene, sceneParameters } from './link-scene.ts';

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

const baseOf = (id: string | null | undefined) => allExamples().find((example) => example.id === id)?.spec ?? {};

/** A link's whole settings count only if the engine accepts them, since anyone can type an address. */
async function wholeSettings(text: string, bytes: Uint8Array): Promise<Spec | undefined> {
  try {
    const settings: Spec = JSON.parse(text);
    await engine.job((calls) => calls.forecast(settings), { table: { bytes, spec: settings } });
    return settings;
  } catch {
    return undefined;
  }
}

async function openLinked(
  parameters: URLSearchParams,
  opening: (settings: SettingsFor) => Promise<void>,
): Promise<void> {
  const text = parameters.get('settings');
  let [opened, damaged]: [Source?, boolean?] = [];
  await opening(async (table) => {
    const whole = text === null ? undefined : await wholeSettings(text, table.bytes);
    [opened, damaged] = [table, text !== null && !whole];
    return whole ?? withLinked(baseOf(table.example), parameters);
  });
  if (source.value !== opened) return;
  markScene();
  if (!applyScene(parameters) || damaged) message.value = 'Part of this link is damaged, and was left out.';
}

export async function followLink(): Promise<void> {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const place = (name: string) => Number(parameters.get(name) ?? 1) - 1;
  if (parameters.has('lesson')) return openLesson(place('lesson'), place('step'));
  if (parameters.has('lab')) return openLinked(parameters, (settings) => openLab(designFrom(parameters), settings));
  const id = parameters.get('example');
  const example = allExamples().find((candidate) => candidate.id === id);
  if (example) return openLinked(parameters, (settings) => openExample(example, settings));
  show({});
  if (id !== null) message.value = 'This link names an example that this version of Edgewise does not have.';
  linkedSpec.value = withLinked({}, parameters);
}

/** The fragment for what is on screen, and a sentence on what it holds. */
function currentLink(): [fragment: string, contents: string] {
  const { example, design, lesson } = source.value ?? {};
  if (lesson) return [lessonLink(...lesson), 'It opens this step of the lesson.'];
  const plain = linkParameters(spec.value);
  if (!design && !example) return [`#${plain}`, 'It holds the settings, and no data or column names.'];
  const table = design ? designParameters(design) : [['example', example ?? '']];
  const suffices = same(withLinked(baseOf(example), plain), spec.value);
  const settings = suffices ? plain : [['settings', JSON.stringify(spec.value)]];
  return [
    `#${new URLSearchParams([...table, ...settings, ...sceneParameters()])}`,
    'It opens this example as you see it.',
  ];
}

export async function copyLink(): Promise<void> {
  const [fragment, contents] = currentLink();
  const link = location.href.split('#')[0] + fragment;
  history.replaceState(history.state, '', link);
  if (isBuiltIn(source.value)) savedAs.value = fingerprint(capture());
  try {
    await navigator.clipboard.writeText(link);
    message.value = `The link is copied. ${contents}`;
  } catch {
    message.value = `The link is in the address bar. ${contents}`;
  }
}
