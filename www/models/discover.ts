import type { Model } from './model.ts';
import { MODELS } from './registry.ts';

const found = Object.values(import.meta.glob<Model>('./*/index.ts*', { eager: true, import: 'default' }));

MODELS.push(...found.sort((a, b) => Number(b.id === 'gaussian') - Number(a.id === 'gaussian')));
