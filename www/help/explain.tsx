import { Icon } from '../ui/icon.tsx';
import { help } from './state.ts';

interface Props {
  about: () => string;
  /** Shown before the terms. */
  remark?: string;
  describedBy?: string;
}

/** Opens the help at the terms that occur in some words. */
export function Explain({ about, remark, describedBy }: Props) {
  const open = () => {
    help.value = { page: 'terms', about: about(), remark };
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
