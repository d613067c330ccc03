import { expect, test } from 'vitest';
import { direction } from '../../shared/ambisonics/vector.ts';
import { commandLine } from '../support/commandLine.ts';
import { encode, excerpt, mix, noise, snrDb } from '../support/signals.ts';

const [near, far] = [noise(1, 1), noise(2, 1)];

test('a SpatEdit pair moves one source, across the latency of a plugin in between', async () => {
  const cli = commandLine();
  const other = encode(3, far, direction(-120, 0));
  await cli.saveAudio('in.wav', mix(encode(3, near, direction(0, 0)), other));
  const split = '-p spatedit --link 3 --send ambience --marker2Active --marker2Azimuth=-120';
  const merge = '-p spatedit --role merge --link 3 --stem1Move --stem1Azimuth 90';
  const output = await cli.render(`${split} -p scene ${merge} --tail 0`);
  expect(snrDb(output, mix(encode(3, near, direction(90, 0)), other))).toBeGreaterThan(40);
});

test('Tracker writes stems, and tracks that steer a later render', async () => {
  const cli = commandLine();
  await cli.saveAudio('in.wav', encode(3, near, direction(100, 30)));
  for (const options of ['-p tracker --csv tracks.csv', '-p spatedit --automation tracks.csv']) {
    const [stem] = await cli.render(`${options} --tail 0`);
    expect(snrDb(excerpt([stem], 0.4), excerpt([near], 0.4))).toBeGreaterThan(40);
  }
});
