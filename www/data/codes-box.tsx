import { useId } from 'preact/hooks';

/** A box for values that mean "missing", separated by commas. */
export function CodesBox(props: { label: string; codes: string[] | undefined; onChange: (codes: string[]) => void }) {
  const id = useId();
  const text = props.codes?.join(', ') ?? '';
  const commit = (typed: string) =>
    props.onChange(
      typed
        .split(',')
        .map((code) => code.trim())
        .filter(Boolean),
    );
  return (
    <div class="field stacked">
      <label for={id}>{props.label}</label>
      <input
        key={text}
        id={id}
        type="text"
        placeholder="such as 99, -999"
        defaultValue={text}
        onChange={(event) => commit(event.currentTarget.value)}
      />
    </div>
  );
}
