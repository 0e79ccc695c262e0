import { DROPPING } from './dropping.tsx';
import { EDGES } from './edges.tsx';
import { GROUPS } from './groups.tsx';
import { INFLUENCE } from './influence.tsx';
import { INTERVALS } from './intervals.tsx';
import { MATRIX } from './matrix.tsx';
import { NOTES } from './notes.tsx';
import { PCA } from './pca.tsx';
import { COMMON_VIEWS } from './registry.ts';
import { REMOVALS } from './removals.tsx';
import { STABILITY } from './stability.tsx';
import { TRUTH } from './truth.tsx';
import { VARIABLES } from './variables.tsx';

COMMON_VIEWS.push(
  EDGES,
  VARIABLES,
  MATRIX,
  PCA,
  GROUPS,
  INTERVALS,
  DROPPING,
  STABILITY,
  INFLUENCE,
  REMOVALS,
  TRUTH,
  NOTES,
);
