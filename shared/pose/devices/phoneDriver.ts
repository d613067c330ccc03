import { orientation } from '../../ambisonics/orientation.ts';
import { compose } from '../pose.ts';
import type { PhoneSource } from '../source.ts';
import type { DriverLink } from './driver.ts';

/** Some browsers give readings only after this call, and prompt for it only during a gesture. */
async function isPermitted(): Promise<boolean> {
  const sensor: object = DeviceOrientationEvent;
  if (!('requestPermission' in sensor) || typeof sensor.requestPermission !== 'function') return true;
  try {
    return (await sensor.requestPermission()) === 'granted';
  } catch {
    return false;
  }
}

/** The orientation sensor of the phone or tablet that shows the page. */
export async function phoneDriver({ hold }: PhoneSource, link: DriverLink): Promise<void> {
  if (typeof DeviceOrientationEvent === 'undefined') throw new Error('This browser offers no orientation sensor.');
  if (!(await isPermitted())) {
    return link.stopped(
      link.isAsked ? 'The browser does not let this page use the sensor.' : 'Connect to let this page use the sensor.',
    );
  }
  const receive = ({ alpha, beta, gamma }: DeviceOrientationEvent): void => {
    if (alpha === null || beta === null || gamma === null || !Number.isFinite(alpha + beta + gamma)) {
      link.ignored('This device has no orientation sensor.');
      return;
    }
    // The angles are those of the phone's body, lying flat with its top forward, however the screen has turned.
    const body = orientation(alpha, -beta, gamma);
    const view = orientation(-(globalThis.screen?.orientation?.angle ?? 0), hold === 'upright' ? 90 : 0, 0);
    link.pose({ orientation: compose(body, view) }, 'Orientation sensor');
  };
  link.waiting('No reading has come from the sensor yet.');
  addEventListener('deviceorientation', receive, { signal: link.closed });
}
