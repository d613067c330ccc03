import type { HTMLAttributes } from 'preact';
import { clamp } from '../../ambisonics/units.ts';
import { type Drag, isShortcut, resetGestures, stepsOfKey } from '../gestures.ts';
import type { LiveParameter } from '../hooks.ts';
import { formatValue, stepped, travelOf, valueAt } from './values.ts';

/** What knobs, sliders and number fields take. */
export interface NumberProps {
  /** A row of the plugin's parameter table. */
  id: string;
  /** Shown in place of the table's label, where the surroundings say the rest. Screen readers keep the table's. */
  label?: string;
  /** Shown in place of 0 where that has a meaning of its own, such as "Auto". */
  zeroText?: string;
  disabled?: boolean;
}

export function valueText({ spec, value }: LiveParameter, zeroText?: string): string {
  return zeroText && value === 0 ? zeroText : formatValue(spec, value);
}

/** Dragging up or to the right raises the value. Small moves add up, although the value itself is rounded. */
export function relativeDrag({ spec, value, set }: LiveParameter, travelPerPixel: number): Drag {
  let travel = travelOf(spec, value);
  return {
    move(_, right, down) {
      travel += (right - down) * travelPerPixel;
      if (!spec.wraps) travel = clamp(travel, 0, 1);
      set(valueAt(spec, travel));
    },
  };
}

/** The travels between which a track is lit: from zero where the range has both signs, else from the start. */
export function litTravel({ spec, value }: LiveParameter): [from: number, to: number] {
  const origin = spec.min < 0 ? travelOf(spec, 0) : 0;
  const travel = travelOf(spec, value);
  return [Math.min(origin, travel), Math.max(origin, travel)];
}

function startTyping(field: HTMLInputElement | null | undefined, key: string): void {
  field?.focus();
  if (!field || key === 'Enter') return;
  field.value = key;
  field.dispatchEvent(new Event('input'));
}

/** The role, the keys and the reset of a knob or a slider. Enter or a digit moves on to the field beside it. */
export function sliderAttributes(parameter: LiveParameter, props: NumberProps): HTMLAttributes<HTMLDivElement> {
  const { spec, value, set } = parameter;
  const resetting = resetGestures(parameter.reset);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isShortcut(event)) return;
    const steps = stepsOfKey(event);
    if (steps || event.key === 'Home' || event.key === 'End') {
      event.preventDefault();
      set(steps ? stepped(spec, value, steps.right + steps.up) : event.key === 'Home' ? spec.min : spec.max);
    } else if (/^([\d.,+-]|Enter)$/.test(event.key)) {
      event.preventDefault();
      startTyping((event.currentTarget as HTMLElement).parentElement?.querySelector('input'), event.key);
    } else {
      resetting.onKeyDown(event);
    }
  };
  return {
    role: 'slider',
    'aria-label': spec.label,
    'aria-description': spec.help,
    'aria-valuemin': spec.min,
    'aria-valuemax': spec.max,
    'aria-valuenow': value,
    'aria-valuetext': valueText(parameter, props.zeroText),
    'aria-disabled': props.disabled,
    ...(props.disabled ? {} : { tabIndex: 0, onKeyDown, onDblClick: resetting.onDblClick }),
  };
}
