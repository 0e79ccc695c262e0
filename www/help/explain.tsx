import { Icon } from '../ui/icon.tsx';
import { help } from './state.ts';

/** Opens the help at the terms that occur in some words. */
export function Explain({ about, describedBy }: { about: () => string; describedBy?: string }) {
  const open = () => {
    help.value = { page: 'terms', about: about() };
  };
  return (
    <button
      type="button"
      class="icon-button explain"
      title="What does this mean?"
      aria-describedby={describedBy}
      onClick={open}
    >
      <Icon name="help" />
    </button>
  );
}
