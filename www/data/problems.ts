import type { Note } from '#bindings';

/** Decisions that may mean a misread, and warnings that another control answers or that concern the fit. */
const DOUBTFUL = new Set(['no-header', 'numeric-header', 'stray-decimal-mark']);
const ELSEWHERE = new Set(['case-weights', 'dependent-columns', 'duplicate-column', 'total-column']);

/** Whether a note may mean a misread, unlike those that only say what was done. */
export const isDoubt = ({ code, level }: Note) => DOUBTFUL.has(code) || (level === 'warning' && !ELSEWHERE.has(code));
