import type { Spec } from '#bindings';
import type { Example } from '../models/model.ts';
import { MODELS } from '../models/registry.ts';
import { open, refuse } from '../state/actions.ts';
import { prepareToOpen } from '../state/desk.ts';
import type { Source } from '../state/store.ts';
import { showView } from '../state/view.ts';

export const allExamples = () => MODELS.flatMap((model) => model.examples ?? []);

/** Chooses the settings for a table, once it is there. */
export type SettingsFor = (table: Source & { bytes: Uint8Array }) => Promise<Spec>;

export async function openExample(
  { id, title, credit, notice, view, load }: Example,
  settingsFor: SettingsFor,
): Promise<void> {
  const wanted = prepareToOpen();
  try {
    const { default: text, truth } = await load();
    const table = { name: title, bytes: new TextEncoder().encode(text), example: id, credit, notice, truth };
    const settings = await settingsFor(table);
    if (!wanted()) return;
    const running = open(table, settings);
    showView(view);
    await running;
  } catch (error) {
    if (wanted()) refuse(title, error);
  }
}
