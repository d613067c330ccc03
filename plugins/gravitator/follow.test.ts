import { expect, test } from 'vitest';
import { direction } from '../../shared/ambisonics/vector.ts';
import { render, startEngine } from '../../test/support/engine.ts';
import { degreesBetween, diffuse, encode, excerpt, mix, noise, scale, snrDb } from '../../test/support/signals.ts';
import gravitator from './engine.ts';

const from = direction(-110, 25);
const source = (order) => encode(order, noise(1, 1), from);
const scene = mix(source(1), scale(diffuse(2, 1, 1), 0.7));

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

test('following steadies an upmix: the new orders are nearer to those of the true source', () => {
  const newOrders = (channels) => excerpt(channels.slice(4, 16), 0.4);
  const fidelity = (values) => snrDb(newOrders(render(gravitator, [scene], { values })[0]), newOrders(source(3)));
  expect(fidelity({ follow: 1, gravity: 6, range: 45 }) - fidelity({})).toBeGreaterThan(1);
});
