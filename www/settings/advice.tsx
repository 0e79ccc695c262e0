import type { Note } from '#bindings';
import { setField } from '../state/actions.ts';
import type { Field } from '../state/spec.ts';
import { report } from '../state/store.ts';
import { Button } from '../ui/controls.tsx';
import { short, whole } from '../ui/format.ts';
import { chooseModel, suggestedBy } from './model.tsx';
import { chooseVerdict } from './trust.tsx';

/** The one-step remedy for an error or a note about the model or the checks. */
export function Advice({ code, message }: Pick<Note, 'code' | 'message'>) {
  const offer = (label: string, field: Field, value: unknown) => (
    <Button onClick={() => setField(field, value)}>{label}</Button>
  );
  const model = suggestedBy(code);
  if (model) return <Button onClick={() => chooseModel(model.id)}>Switch to “{model.name}”</Button>;
  switch (code) {
    case 'seldom-present':
      return offer('Keep those present in a third of rows', 'prepare.prevalence', 1 / 3);
    case 'too-few-draws': {
      // A note has no field for a number, so this one ends its message with it.
      const draws = Number(/Use (\d+) draws\.$/.exec(message)?.[1]);
      return draws ? offer(`Use ${whole(draws)} draws`, 'bootstrap', draws) : null;
    }
    case 'stability-bound-missed': {
      const lambda = report.value?.stability?.lambda_for_bound;
      return lambda ? offer(`Stop at λ = ${short(lambda)}`, 'trust.stability_lambda_min', lambda) : null;
    }
    case 'sparse-levels':
      return offer('Use Spearman', 'correlation', 'spearman');
    case 'no-valid-test':
      return <Button onClick={() => chooseVerdict('stability')}>Use stability instead</Button>;
    default:
      return null;
  }
}
