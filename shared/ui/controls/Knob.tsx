import type { VNode } from 'preact';
import { toRadians } from '../../ambisonics/units.ts';
import { startDrag } from '../gestures.ts';
import { useParameter } from '../hooks.ts';
import { NumberBox } from './NumberField.tsx';
import { litTravel, type NumberProps, relativeDrag, sliderAttributes } from './sliding.ts';
import { travelOf } from './values.ts';

const PIXELS_FOR_FULL_TRAVEL = 200;
const TRACK_RADIUS = 19;

export interface KnobProps extends NumberProps {
  /** For the one or two controls that make the plugin what it is. */
  large?: boolean;
  /** In place of the accent, for a knob that belongs to a marker or a listener. */
  colour?: string;
}

export function Knob(props: KnobProps): VNode {
  const parameter = useParameter(props.id);
  const { spec, value } = parameter;
  const sweep = spec.wraps ? 359.9 : 270;
  // These are positive to the left, and their pointer shows the true direction, as seen from above.
  const sense = /(yaw|azimuth)$/i.test(props.id) ? -1 : 1;

  function point(travel: number, radius: number): string {
    const angle = toRadians((travel - 0.5) * sweep);
    return `${(sense * radius * Math.sin(angle)).toFixed(2)} ${(-radius * Math.cos(angle)).toFixed(2)}`;
  }

  function arc(from: number, to: number): string {
    const large = Number((to - from) * sweep > 180);
    return `M${point(from, TRACK_RADIUS)}A${TRACK_RADIUS} ${TRACK_RADIUS} 0 ${large} ${Number(sense > 0)} ${point(to, TRACK_RADIUS)}`;
  }

  function onPointerDown(event: PointerEvent): void {
    if (props.disabled) return;
    (event.currentTarget as HTMLElement).focus({ preventScroll: true });
    const drag = relativeDrag(parameter, 1 / PIXELS_FOR_FULL_TRAVEL);
    startDrag(event, { move: (moved, right, down) => drag.move(moved, sense * right, down) });
  }

  const travel = travelOf(spec, value);
  return (
    <div
      class={props.large ? 'knob large' : 'knob'}
      data-parameter={props.id}
      data-disabled={props.disabled || undefined}
      style={{ '--tint': props.colour }}
      title={spec.help}
    >
      <span class="label">{props.label ?? spec.label}</span>
      <div class="dial" {...sliderAttributes(parameter, props)} onPointerDown={onPointerDown}>
        <svg viewBox="-22 -22 44 44" aria-hidden="true">
          <path class="dial-track" d={arc(0, 1)} />
          <path class="dial-value" d={arc(...litTravel(parameter))} />
          <circle class="dial-cap" r="13.5" />
          <path class="dial-pointer" d={`M${point(travel, 5)}L${point(travel, 11)}`} />
        </svg>
      </div>
      <NumberBox {...props} readout />
    </div>
  );
}
