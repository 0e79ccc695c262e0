import type { Spec } from '#bindings';
import type { Example } from '../models/model.ts';
import { MODELS } from '../models/registry.ts';
import { open, refuse } from '../state/actions.ts';
import { showView } from '../state/view.ts';

export const allExamples = () => MODELS.flatMap((model) => model.examples ?? []);

export async function openExample({ id, title, credit, view, load }: Example, settings: Spec): Promise<void> {
  try {
    const { default: text, truth } = await load();
    const running = open({ name: title, bytes: new TextEncoder().encode(text), example: id, credit, truth }, settings);
    showView(view);
    await running;
  } catch (error) {
    refuse(title, error);
  }
}
