import { afterAll, afterEach, expect } from 'vitest';
import { Rig, type RigOptions } from '../../scripts/browser/rig.ts';

/**
 * Starts Chromium for the calling test file. After each test its pages are closed, and the test fails if one of
 * them threw or logged a complaint. A test that expects complaints takes them with `rig.complaints.splice(0)`.
 */
export async function useRig(options: RigOptions = {}) {
  const rig = await Rig.start(options);
  afterEach(async () => {
    await rig.closePages();
    expect(rig.complaints.splice(0)).toEqual([]);
  });
  afterAll(() => rig.close());
  return rig;
}
