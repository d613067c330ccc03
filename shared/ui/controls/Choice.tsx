import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { resetGestures } from '../gestures.ts';
import { useParameter } from '../hooks.ts';

export interface OptionsProps {
  /** For screen readers. */
  label: string;
  options: readonly string[];
  /** An index of `options`. */
  value: number;
  onChange(index: number): void;
  disabled?: boolean;
}

/** A few options side by side, for a state of the GUI's own. `Choice` is the one for a parameter. */
export function Segmented({ label, options, value, onChange, disabled }: OptionsProps): VNode {
  const group = useId();
  return (
    <div class="segmented" role="radiogroup" aria-label={label}>
      {options.map((option, index) => (
        <label key={option}>
          <input
            type="radio"
            name={group}
            checked={index === value}
            disabled={disabled}
            onChange={() => onChange(index)}
          />
          {option}
        </label>
      ))}
    </div>
  );
}

/** A drop-down menu, for a state of the GUI's own. */
export function Menu({ label, options, value, onChange, disabled }: OptionsProps): VNode {
  return (
    <select
      aria-label={label}
      value={value}
      disabled={disabled}
      onChange={(event) => onChange(Number(event.currentTarget.value))}
    >
      {options.map((option, index) => (
        <option key={option} value={index}>
          {option}
        </option>
      ))}
    </select>
  );
}

export interface ChoiceProps {
  /** A choice, or a whole number with a short range. */
  id: string;
  /** An empty one leaves the label out. */
  label?: string;
  /** In place of the table's names, from the lowest value up. */
  options?: readonly string[];
  /** Shows all options side by side, in place of a menu. */
  segmented?: boolean;
  /** Puts the label to the left, in place of above. */
  inline?: boolean;
  disabled?: boolean;
}

/** A double click resets it on the label only, since on an option it would undo what the user has just chosen. */
export function Choice({ id, label, options, segmented, inline, disabled }: ChoiceProps): VNode {
  const { spec, value, set, reset } = useParameter(id);
  const { onDblClick, onKeyDown } = resetGestures(() => disabled || reset());
  const Options = segmented ? Segmented : Menu;
  const numbers = (): string[] => Array.from({ length: spec.max - spec.min + 1 }, (_, index) => `${spec.min + index}`);
  return (
    <fieldset
      class={inline ? 'field inline' : 'field'}
      data-parameter={id}
      title={spec.help}
      onKeyDown={onKeyDown}
      onDblClick={(event) => (event.target as Element).matches('.label') && onDblClick()}
    >
      {label !== '' && <span class="label">{label ?? spec.label}</span>}
      <Options
        label={spec.label}
        options={options ?? spec.choices ?? numbers()}
        value={value - spec.min}
        disabled={disabled}
        onChange={(index) => set(spec.min + index)}
      />
    </fieldset>
  );
}
