// What closing the page would lose.

import { type Analysis, capture, fingerprint, isWork } from './analysis.ts';
import { aside } from './desk.ts';
import { isStored } from './kept.ts';

export const isSaved = (analysis: Analysis) => analysis.savedAs === fingerprint(analysis);

export const isAtRisk = (analysis: Analysis) => isWork(analysis) && !isSaved(analysis) && !isStored(analysis);

export const wouldLoseWork = () => [capture(), ...aside.value].some(isAtRisk);

export const hasWork = () => aside.value.length > 0 || isWork(capture());
