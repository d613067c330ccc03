import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { startDrag, stepsOfKey } from '../gestures.ts';
import { useParameter } from '../hooks.ts';
import { type NumberProps, relativeDrag, valueText } from './sliding.ts';
import { formatValue, parseValue, stepped, stepTravel } from './values.ts';

const STEPS_PER_PIXEL = 0.5;
/** Keeps a short range, such as 1 to 8, from passing in a few pixels. */
const MOST_TRAVEL_PER_PIXEL = 1 / 150;

/** A value with its unit and no label: drag it, or click it and type. `readout` marks one that belongs to a knob. */
export function NumberBox({ id, zeroText, disabled, readout }: NumberProps & { readout?: boolean }): VNode {
  const parameter = useParameter(id);
  const { spec, value, set } = parameter;
  const input = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<string>();
  const text = valueText(parameter, zeroText);

  // Until the user types, the text follows automation and stays selected, so that typing replaces it.
  useLayoutEffect(() => {
    if (draft === undefined && input.current?.matches(':focus')) input.current.select();
  }, [text, draft]);

  const read = (typed: string): number | undefined =>
    typed.trim().toLowerCase() === zeroText?.toLowerCase() ? 0 : parseValue(spec, typed);

  function finish(typed: number | undefined): void {
    if (typed !== undefined) set(typed);
    setDraft(undefined);
    // A blur may come before the next render, and must not find the draft again.
    if (input.current) input.current.value = text;
  }

  function typedValue(): number | undefined {
    const typed = input.current?.value ?? text;
    return draft === undefined && typed === text ? undefined : read(typed);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const steps = stepsOfKey(event)?.up;
    if (steps) {
      event.preventDefault();
      finish(stepped(spec, typedValue() ?? value, steps));
    } else if (event.key === 'Enter' && draft !== undefined && typedValue() === undefined) {
      const range = `${formatValue(spec, spec.min)} to ${formatValue(spec, spec.max)}`;
      input.current?.setCustomValidity(`Type a number from ${range}.`);
      input.current?.reportValidity();
      input.current?.setCustomValidity('');
    } else if (event.key === 'Enter' || event.key === 'Escape') {
      finish(event.key === 'Enter' ? typedValue() : undefined);
      input.current?.parentElement?.querySelector<HTMLElement>(':scope > [role=slider]')?.focus();
    }
  }

  function onPointerDown(event: PointerEvent): void {
    if (draft !== undefined || disabled) return;
    const travelPerPixel = Math.min(stepTravel(spec) * STEPS_PER_PIXEL, MOST_TRAVEL_PER_PIXEL);
    startDrag(event, { ...relativeDrag(parameter, travelPerPixel), click: () => input.current?.focus() });
  }

  return (
    <input
      ref={input}
      class={readout ? 'number readout' : 'number'}
      data-parameter={readout ? undefined : id}
      role="spinbutton"
      aria-label={spec.label}
      aria-valuemin={spec.min}
      aria-valuemax={spec.max}
      aria-valuenow={value}
      aria-valuetext={text}
      aria-invalid={draft !== undefined && !/^[+-]?[.,]?$/.test(draft) && read(draft) === undefined}
      title={readout ? undefined : `${spec.label}: ${spec.help}`}
      tabIndex={readout ? -1 : 0}
      autocomplete="off"
      spellcheck={false}
      disabled={disabled}
      value={draft ?? text}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onFocus={(event) => event.currentTarget.select()}
      onBlur={(event) => finish(event.currentTarget.value === text ? undefined : typedValue())}
      onDblClick={() => draft === undefined && parameter.reset()}
      onKeyDown={onKeyDown}
      onPointerDown={onPointerDown}
    />
  );
}

/** A number box under its label, for values that need no picture of their range. */
export function NumberField(props: NumberProps): VNode {
  const { spec } = useParameter(props.id);
  return (
    <div class="field">
      <span class="label">{props.label ?? spec.label}</span>
      <NumberBox {...props} />
    </div>
  );
}
