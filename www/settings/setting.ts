// Settings are described as data, so that one form draws them all and one link carries them all.

import type { ComponentType } from 'preact';
import type { Report, Spec } from '#bindings';
import type { Field } from '../state/spec.ts';
import type { Limits, Option } from '../ui/controls.tsx';

interface Placed {
  /** Folded away under "Expert settings". */
  expert?: boolean;
  /** Hides the setting when false. It gets the user's own settings, and the Report on screen. */
  when?: (spec: Spec, report: Report | undefined) => boolean;
}

interface Plain extends Placed {
  field: Field;
  /** Plain words. */
  label: string;
  /** The statistical name. */
  term?: string;
  help?: string;
}

/** One of a few values. An option whose value is `undefined` leaves the choice to the program. */
export interface ChoiceSetting extends Plain {
  kind: 'choice';
  options: Option<string | number | boolean | undefined>[];
}

export interface NumberSetting extends Plain, Limits {
  kind: 'number';
  /** Shown while the setting is left to the page. */
  usual?: number;
}

export interface SwitchSetting extends Plain {
  kind: 'switch';
  /** The value when on, if that is not `true`: a number of draws, say. */
  on?: number;
  /** The id of the view that opens when it is turned on. */
  opens?: string;
  /** Settings that depend on it, which are cleared when it is turned off. */
  clears?: Field[];
}

/** Anything else, and everything that holds a column's name, since these never go into a link. */
export interface CustomSetting extends Placed {
  kind: 'custom';
  component: ComponentType;
  /** The fields that it sets, which are cleared when another model is chosen. */
  fields: Field[];
}

export type PlainSetting = ChoiceSetting | NumberSetting | SwitchSetting;
export type Setting = PlainSetting | CustomSetting;

export const fieldsOf = (settings: Setting[]) =>
  settings.flatMap((setting) => (setting.kind === 'custom' ? setting.fields : setting.field));

/** Options from an object of labels, in its order. */
export const optionsOf = <Value extends string>(labels: Record<Value, string>) =>
  (Object.entries(labels) as [Value, string][]).map(([value, label]) => ({ value, label }));
