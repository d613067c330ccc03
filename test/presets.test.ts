// The presets that the manual's recipes rest on do what their descriptions say.
import { describe, expect, test } from 'vitest';
import gravitator from '../plugins/gravitator/engine.ts';
import { presets as gravitatorPresets } from '../plugins/gravitator/presets.ts';
import sidechain from '../plugins/sidechain/engine.ts';
import { presets as sidechainPresets } from '../plugins/sidechain/presets.ts';
import { direction } from '../shared/ambisonics/vector.ts';
import { render } from './support/engine.ts';
import { degreesBetween, directionOf, encode, excerpt, gainDb, noise } from './support/signals.ts';

const source = (seed, azimuth) => encode(3, noise(seed, 0.5), direction(azimuth, 0));

function through(engine, presets, name, ...inputs) {
  const { values } = presets.find((preset) => preset.name === name);
  const output = excerpt(render(engine, inputs, { values })[0], 0.2);
  return { from: directionOf(output), gain: gainDb(output[0], inputs[0][0]) };
}

describe('Gravitator', () => {
  const play = (name, azimuth) => through(gravitator, gravitatorPresets, name, source(1, azimuth));

  test.each([
    ['Gather in front', 70, 0],
    ['Left and right', 30, 90],
    ['Left and right', -30, -90],
  ])('%s takes a source at %i° near to %i°', (name, azimuth, target) => {
    expect(degreesBetween(play(name, azimuth).from, direction(target, 0))).toBeLessThan(20);
  });

  test('Empty the stage removes a source in front, and keeps one behind', () => {
    expect(play('Empty the stage', 20).gain).toBeLessThan(-20);
    expect(play('Empty the stage', 150).gain).toBeCloseTo(0, 0);
  });
});

describe('SideChain', () => {
  const play = (name, azimuthOfB) => through(sidechain, sidechainPresets, name, source(1, 60), source(2, azimuthOfB));

  test.each([
    ['Spotlight', 60, -100],
    ['Make room', -100, 60],
  ])('%s keeps a source of A at 60° with B at %i°, and lowers it with B at %i°', (name, keeping, lowering) => {
    expect(Math.abs(play(name, keeping).gain)).toBeLessThan(2);
    expect(play(name, lowering).gain).toBeLessThan(-12);
  });

  test.each(['Borrowed places', 'Spatial vocoder'])('%s plays the source of A from where that of B is', (name) => {
    expect(degreesBetween(play(name, -100).from, direction(-100, 0))).toBeLessThan(5);
  });
});
