import { expect, test } from 'vitest';
import { direction } from '../../shared/ambisonics/vector.ts';
import { render, startEngine } from '../../test/support/engine.ts';
import { degreesBetween, diffuse, encode, excerpt, mix, noise, scale, snrDb } from '../../test/support/signals.ts';
import gravitator from './engine.ts';

const from = direction(-110, 25);
const scene = mix(encode(1, noise(1, 1), from), scale(diffuse(2, 1, 1), 0.7));

test('following puts the markers on the sources, and gives them back to the parameters', () => {
  const { engine, run, emitted } = startEngine(gravitator, { values: { follow: 1, marker1Azimuth: 40 } });
  const markers = () => engine.picture().markers.filter(({ active }) => active);
  run([scene]);
  expect(markers()).toHaveLength(1);
  expect(degreesBetween(direction(markers()[0].azimuth, markers()[0].elevation), from)).toBeLessThan(2);
  run([excerpt(scene, 0, 0.02)], { events: [[0, 'follow', 0]] });
  expect(markers()).toEqual([{ active: true, azimuth: expect.closeTo(40), elevation: 0 }]);
  expect(emitted).toEqual([]);
});

test('following steadies an upmix: less of the new orders strays from the direction of the source', () => {
  const gains = encode(3, Float32Array.of(1), from)
    .map(([gain]) => gain)
    .slice(4);
  const norm = gains.reduce((sum, gain) => sum + gain * gain, 0);
  function focus(values) {
    const upmixed = excerpt(render(gravitator, [scene], { values })[0].slice(4, 16), 0.4);
    const beam = upmixed[0].map((_, n) => gains.reduce((sum, gain, q) => sum + gain * upmixed[q][n], 0) / norm);
    return snrDb(
      upmixed,
      gains.map((gain) => beam.map((x) => gain * x)),
    );
  }
  expect(focus({ follow: 1, gravity: 6, range: 45 }) - focus({})).toBeGreaterThan(3);
});
