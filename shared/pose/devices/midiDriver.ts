import { type MidiDecoder, mrHeadTracker, SUPPERWARE_START, supperware } from '../dialects/midi.ts';
import type { MidiSource } from '../source.ts';
import type { DriverLink } from './driver.ts';

interface MidiTracker {
  readonly name: string;
  readonly usualPort: RegExp;
  /** The system-exclusive message that makes it send. */
  readonly start?: readonly number[];
  decoder(): MidiDecoder;
}

const MR_HEAD_TRACKER = { name: 'MrHeadTracker', usualPort: /mr\.? ?head ?tracker/i };

const TRACKERS: Record<MidiSource['dialect'], MidiTracker> = {
  supperware: { name: 'Supperware', usualPort: /\bHead Tracker/, start: SUPPERWARE_START, decoder: () => supperware },
  'mrheadtracker-quaternion': { ...MR_HEAD_TRACKER, decoder: () => mrHeadTracker('quaternion') },
  'mrheadtracker-angles': { ...MR_HEAD_TRACKER, decoder: () => mrHeadTracker('angles') },
};

/** The ports that are plugged in, by name. Two trackers of one make have one name, so the second gets a number. */
function connectedPorts<Port extends MIDIPort>(all: ReadonlyMap<string, Port>): Map<string, Port> {
  const ports = new Map<string, Port>();
  for (const port of all.values()) {
    if (port.state !== 'connected') continue;
    const base = port.name?.trim() || 'Unnamed port';
    let name = base;
    for (let copy = 2; ports.has(name); copy++) name = `${base} (${copy})`;
    ports.set(name, port);
  }
  return ports;
}

async function isGranted(sysex: boolean): Promise<boolean> {
  try {
    const descriptor = { name: 'midi', sysex } as const;
    return (await navigator.permissions.query(descriptor)).state === 'granted';
  } catch {
    return false;
  }
}

export async function midiDriver(source: MidiSource, link: DriverLink): Promise<void> {
  const tracker = TRACKERS[source.dialect];
  const sysex = tracker.start !== undefined;
  if (!navigator.requestMIDIAccess) throw new Error('This browser has no Web MIDI.');
  if (!link.isAsked && !(await isGranted(sysex))) return link.stopped('Connect to let this page use MIDI devices.');
  link.waiting('Waiting for the permission to use MIDI devices.');
  const access = await navigator.requestMIDIAccess({ sysex }).catch(() => {
    throw new Error('The browser does not let this page use MIDI devices.');
  });
  if (link.closed.aborted) return;

  const decode = tracker.decoder();
  const receive = ({ data }: MIDIMessageEvent): void => {
    const pose = data && decode(data);
    if (pose) link.pose(pose, tracker.name);
    else link.ignored(`The port sends messages, but no poses of ${tracker.name}.`);
  };
  let input: MIDIInput | undefined;
  let output: MIDIOutput | undefined;
  const scan = (): void => {
    const inputs = connectedPorts(access.inputs);
    const outputs = connectedPorts(access.outputs);
    const usualIn = (ports: Map<string, MIDIPort>): string =>
      [...ports.keys()].find((name) => tracker.usualPort.test(name)) ?? '';
    const name = source.port || usualIn(inputs);
    const found = inputs.get(name);
    link.ports([...inputs.keys()]);
    if (!found) link.waiting(`${source.port || tracker.name} is not plugged in.`);
    if (found !== input) {
      input?.removeEventListener('midimessage', receive);
      input = found;
      input?.addEventListener('midimessage', receive, { signal: link.closed });
      input?.open().catch(() => link.stopped(`${name} cannot be opened. Another program may be using it.`));
      if (input) link.waiting(`Listening to ${name}. No pose has come yet.`);
    }
    // Some systems name a device's output a little differently from its input.
    const toTracker = input && (outputs.get(name) ?? outputs.get(usualIn(outputs)));
    const isNew = toTracker !== output;
    output = toTracker;
    if (isNew && tracker.start) output?.send([...tracker.start]);
  };
  access.addEventListener('statechange', scan, { signal: link.closed });
  scan();
}
