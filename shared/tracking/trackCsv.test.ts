import { expect, test } from 'vitest';
import { TrackCsv } from './trackCsv.ts';

const EVENTS = [
  [0, 'marker1Active', 0],
  [0.125, 'marker2Azimuth', 90],
  [0.25, 'marker2Azimuth', -30.04],
  [0.25, 'marker2Elevation', -0.01],
  [0.25, 'marker2Active', 1],
  [0.5, 'postFilter', 1],
  [0.5, 'marker2Azimuth', -31],
  [0.5, 'marker2Elevation', 2],
  [0.75, 'marker2Elevation', 2],
  [1.5, 'marker2Active', 0],
];

function written(takeAfter = []) {
  const csv = new TrackCsv();
  let text = '';
  for (const [index, event] of EVENTS.entries()) {
    csv.add(...event);
    if (takeAfter.includes(index)) text += csv.take();
  }
  return text + csv.take();
}

test('there is a row whenever a target starts, moves or ends', () => {
  const [header, ...rows] = written().split('\r\n');
  const others = ',0,,'.repeat(6);
  expect(header).toMatch(/^time,marker1Active,marker1Azimuth,marker1Elevation,marker2Active,.*,marker8Elevation$/);
  expect(rows).toEqual([
    `0.0000,0,,,0,,${others}`,
    `0.2500,0,,,1,-30.0,0.0${others}`,
    `0.5000,0,,,1,-31.0,2.0${others}`,
    `1.5000,0,,,0,,${others}`,
    '',
  ]);
});

test('taking the text piece by piece gives the same file', () => {
  expect(written([0, 1, 4, 7, 8])).toBe(written());
});
