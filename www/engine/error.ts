import type { Remedy } from '#bindings';

/** The broad cause of an {@link EdgewiseError}. `internal` is a fault in Edgewise itself. */
export type ErrorKind = 'input' | 'numerical' | 'cancelled' | 'internal';

/** Why a run stopped. The message names the column or cell and a remedy. */
export class EdgewiseError extends Error {
  override readonly name = 'EdgewiseError';

  constructor(
    readonly kind: ErrorKind,
    /** A stable name for the fault, such as `empty-file`. */
    readonly code: string,
    message: string,
    /** The columns concerned. */
    readonly columns: string[] = [],
    /** The changes to the Spec that answer it. */
    readonly remedies: Remedy[] = [],
  ) {
    super(message);
  }
}

export const cancelled = () => new EdgewiseError('cancelled', 'cancelled', 'The run was cancelled.');

export function panicked(detail: string): EdgewiseError {
  const message = `Edgewise hit a fault of its own. Your data is unharmed: try again, or change a setting. (${detail})`;
  return new EdgewiseError('internal', 'panic', message);
}

/** Turns whatever a worker threw into an EdgewiseError. */
export function asEdgewiseError(thrown: unknown): EdgewiseError {
  if (thrown instanceof EdgewiseError) return thrown;
  if (typeof thrown === 'object' && thrown !== null && 'kind' in thrown) {
    const { kind, code, message, columns, remedies } = thrown as EdgewiseError;
    return new EdgewiseError(kind, code, message, columns, remedies);
  }
  const detail = thrown instanceof Error ? thrown.message : String(thrown);
  // A panic is reported before its trap, so a bare trap is the allocator giving up.
  if (!/unreachable|out of memory|allocation failed/i.test(detail)) return panicked(detail);
  const message =
    'The engine ran out of memory. Use fewer variables, rows or draws, or run the edgewise command, ' +
    'which can use all the memory of this machine.';
  return new EdgewiseError('internal', 'out-of-memory', message);
}
