import type { Spec } from '#bindings';
import type { Example } from '../models/model.ts';
import { MODELS } from '../models/registry.ts';
import { open, refuse } from '../state/actions.ts';

export const allExamples = () => MODELS.flatMap((model) => model.examples ?? []);

export async function openExample({ id, title, credit, load }: Example, settings: Spec): Promise<void> {
  try {
    const { default: text, truth } = await load();
    await open({ name: title, bytes: new TextEncoder().encode(text), example: id, credit, truth }, settings);
  } catch (error) {
    refuse(title, error);
  }
}
