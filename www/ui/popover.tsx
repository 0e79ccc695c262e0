import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

interface Props {
  label: ComponentChildren;
  class?: string;
  disabled?: boolean;
  /** Draws the content. It is given a function that closes the popover. */
  children: (close: () => void) => ComponentChildren;
}

/** A button that opens a small panel, which Escape or a press elsewhere closes. */
export function Popover({ label, class: kind = '', disabled, children }: Props) {
  const open = useSignal(false);
  const box = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const close = () => {
    open.value = false;
    button.current?.focus();
  };
  useEffect(() => {
    const dismiss = (event: Event) => {
      if (!open.value) return;
      if (event instanceof KeyboardEvent) {
        if (event.key === 'Escape') close();
      } else if (!box.current?.contains(event.target as Node)) {
        open.value = false;
      }
    };
    const events = ['pointerdown', 'focusin', 'keydown'];
    for (const name of events) addEventListener(name, dismiss, true);
    return () => {
      for (const name of events) removeEventListener(name, dismiss, true);
    };
  }, []);
  const toggle = () => {
    open.value = !open.value;
  };
  return (
    <div class={`popover ${kind}`} ref={box}>
      <button type="button" class="button" ref={button} aria-expanded={open.value} disabled={disabled} onClick={toggle}>
        {label}
      </button>
      {open.value && <div class="popover-panel">{children(close)}</div>}
    </div>
  );
}
