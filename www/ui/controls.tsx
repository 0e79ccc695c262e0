// Labelled form controls. Plain words come first, and the statistical term second.

import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';
import { Explain } from '../help/explain.tsx';
import { termsIn } from '../help/terms.ts';

export interface Labelled {
  label: string;
  /** The statistical name. */
  term?: string;
  help?: ComponentChildren;
}

export interface Option<Value> {
  value: Value;
  label: string;
}

interface Control<Value> extends Labelled {
  value: Value;
  onChange: (value: Value) => void;
}

const LONGEST_REMARK = 50;

interface FieldProps extends Labelled {
  layout: string;
  /** More words of the control that may need explaining. */
  words?: string;
  children: (id: string) => ComponentChildren;
}

function Field({ label, term, help, layout, words = '', children }: FieldProps) {
  const id = useId();
  // A long remark beside a list would push the next step out of view, so it opens the help instead.
  const remark = layout === 'stacked' && typeof help === 'string' && help.length > LONGEST_REMARK ? help : undefined;
  const about = `${label} ${term ?? ''} ${words}`;
  return (
    <div class={`field ${layout}`}>
      <div class="naming">
        <label for={id} id={`${id}-name`}>
          {label} {term && <span class="term">({term})</span>}
        </label>
        {(remark || termsIn(about).length > 0) && (
          <Explain about={() => about} remark={remark} describedBy={`${id}-name`} />
        )}
      </div>
      {children(id)}
      {help && !remark && <p class="help">{help}</p>}
    </div>
  );
}

/** A longer list is one of columns, whose names are no terms of ours. */
const FEW_OPTIONS = 6;

export function Choice<Value>({ value, options, onChange, ...text }: Control<Value> & { options: Option<Value>[] }) {
  const choose = (index: number) => {
    const option = options[index];
    if (option) onChange(option.value);
  };
  const name = (option: Value) => String(option ?? '');
  return (
    <Field
      {...text}
      layout="stacked"
      words={options.length <= FEW_OPTIONS ? options.map(({ label }) => label).join(' ') : ''}
    >
      {(id) => (
        <select id={id} value={name(value)} onChange={(event) => choose(event.currentTarget.selectedIndex)}>
          {options.map((option) => (
            <option key={name(option.value)} value={name(option.value)}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Switch({ value, onChange, ...text }: Control<boolean>) {
  return (
    <Field {...text} layout="inline">
      {(id) => (
        <input
          id={id}
          class="switch"
          type="checkbox"
          checked={value}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
      )}
    </Field>
  );
}

export interface Limits {
  min?: number;
  max?: number;
  /** Give 1 for whole numbers. By default any number will do. */
  step?: number;
}

/** An empty box gives `undefined`. */
export function NumberBox(props: Control<number | undefined> & Limits & { placeholder?: string }) {
  const { value, onChange, min, max, step, placeholder = 'auto', ...text } = props;
  const commit = (input: HTMLInputElement) => {
    if (input.reportValidity()) onChange(input.value === '' ? undefined : input.valueAsNumber);
  };
  return (
    <Field {...text} layout="inline">
      {(id) => (
        // Left uncontrolled, so that a redraw during a run does not wipe what is being typed.
        <input
          key={value}
          id={id}
          type="number"
          placeholder={placeholder}
          defaultValue={value === undefined ? '' : String(Number(value.toPrecision(7)))}
          min={min}
          max={max}
          step={step ?? 'any'}
          onChange={(event) => commit(event.currentTarget)}
        />
      )}
    </Field>
  );
}

export function Slider(props: Control<number> & Limits & { text: string }) {
  const { value, onChange, min = 0, max, step, text, ...labels } = props;
  return (
    <Field {...labels} layout="inline">
      {(id) => (
        <>
          <span class="reading">{text}</span>
          <input
            id={id}
            type="range"
            aria-valuetext={text}
            min={min}
            max={max}
            step={step}
            value={value}
            onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
          />
        </>
      )}
    </Field>
  );
}

export function Segments<Value>({ label, value, options, onChange }: Control<Value> & { options: Option<Value>[] }) {
  return (
    <fieldset class="segments" aria-label={label}>
      {options.map((option) => (
        <button
          key={option.label}
          type="button"
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </fieldset>
  );
}

export function Button(props: {
  primary?: boolean;
  disabled?: boolean;
  onClick: () => void;
  children: ComponentChildren;
}) {
  const { primary, ...rest } = props;
  return <button type="button" class={primary ? 'button primary' : 'button'} {...rest} />;
}

export function Search({ label, hint, value, onChange }: Omit<Control<string>, 'term' | 'help'> & { hint: string }) {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={hint}
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}
