import type { VNode } from 'preact';
import { patternGain } from '../../../shared/ambisonics/microphones.ts';
import { type Decibels, powerToDecibels, toRadians } from '../../../shared/ambisonics/units.ts';
import { Canvas, COLOURS, drawLabel, faded, ordinal, type Surface } from '../../../shared/ui/index.ts';
import { type SceneView, useMicrophones } from './view.ts';

/** From the rim to the centre. */
const DEPTH: Decibels = 30;

/** The microphones' polar patterns in decibels, with their aim upward. */
export function PatternPlot({ view }: { view: SceneView }): VNode {
  const { active, order, weights, asides } = useMicrophones(view);

  function draw(surface: Surface): void {
    const { context, width, height } = surface;
    const rim = Math.min(width, height) / 2 - 6;
    drawLabel(surface, `${ordinal(order)} order`, 6, 10, 'left');
    drawLabel(surface, '10 dB a ring', 6, height - 9, 'left');
    context.translate(width / 2, height / 2);
    context.strokeStyle = faded(COLOURS.text, 0.1);
    for (let ring = 10; ring <= DEPTH; ring += 10) {
      context.beginPath();
      context.arc(0, 0, (rim * ring) / DEPTH, 0, 2 * Math.PI);
      context.stroke();
    }
    const colour = active ? COLOURS.accent : COLOURS.textFaint;
    context.strokeStyle = colour;
    context.fillStyle = faded(colour, 0.14);
    for (const aside of asides) {
      context.beginPath();
      for (let angle = 0; angle <= 360; angle++) {
        const level = powerToDecibels(patternGain(weights, Math.cos(toRadians(angle - aside))) ** 2);
        const reach = rim * Math.max(1 + level / DEPTH, 0);
        context.lineTo(-reach * Math.sin(toRadians(angle)), -reach * Math.cos(toRadians(angle)));
      }
      context.fill();
      context.stroke();
    }
  }

  return <Canvas label="The pattern of the microphones" draw={draw} />;
}
