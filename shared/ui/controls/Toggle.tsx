import type { VNode } from 'preact';
import { resetGestures } from '../gestures.ts';
import { useParameter } from '../hooks.ts';

export interface ToggleProps {
  id: string;
  label?: string;
  /** A small lit button in place of a switch, for mute, solo and the numbers of markers. */
  chip?: boolean;
  colour?: string;
  disabled?: boolean;
}

export function Toggle({ id, label, chip, colour, disabled }: ToggleProps): VNode {
  const { spec, value, set, reset } = useParameter(id);
  return (
    <button
      type="button"
      role="switch"
      class={chip ? 'chip' : 'toggle'}
      data-parameter={id}
      style={{ '--tint': colour }}
      title={`${spec.label}: ${spec.help}`}
      aria-label={spec.label}
      aria-checked={value === 1}
      disabled={disabled}
      onClick={() => set(1 - value)}
      {...resetGestures(reset)}
    >
      {label ?? spec.label}
    </button>
  );
}
