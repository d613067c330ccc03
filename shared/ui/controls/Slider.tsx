import type { VNode } from 'preact';
import { clamp } from '../../ambisonics/units.ts';
import { placeIn, startDrag } from '../gestures.ts';
import { useParameter } from '../hooks.ts';
import { NumberBox } from './NumberField.tsx';
import { litTravel, type NumberProps, sliderAttributes } from './sliding.ts';
import { travelOf, valueAt } from './values.ts';

/** A label, a track and a value on one line. An empty `label` leaves the label out. */
export function Slider(props: NumberProps & { colour?: string }): VNode {
  const parameter = useParameter(props.id);
  const { spec, value, set } = parameter;
  const [from, to] = litTravel(parameter);

  function onPointerDown(press: PointerEvent): void {
    if (props.disabled || press.button !== 0) return;
    const track = press.currentTarget as HTMLElement;
    let travel = press.target === track ? placeIn(track, press).x : travelOf(spec, value);
    const place = (): void => set(valueAt(spec, clamp(travel, 0, 1)));
    if (press.target === track) place();
    track.focus({ preventScroll: true });
    startDrag(press, {
      move(_, right) {
        travel += right / track.offsetWidth;
        place();
      },
    });
  }

  return (
    <div
      class="slider"
      data-parameter={props.id}
      data-disabled={props.disabled || undefined}
      style={{ '--tint': props.colour }}
      title={spec.help}
    >
      {props.label !== '' && <span class="label">{props.label ?? spec.label}</span>}
      <div
        class="slider-track"
        style={{ '--from': from, '--to': to, '--at': travelOf(spec, value) }}
        {...sliderAttributes(parameter, props)}
        onPointerDown={onPointerDown}
      >
        <span class="slider-thumb" />
      </div>
      <NumberBox {...props} readout />
    </div>
  );
}
