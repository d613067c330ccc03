import { powerToDecibels } from '../../shared/ambisonics/units.ts';
import { BlobSink, type ByteSink } from '../../shared/files/bytes.ts';
import { type ExportJob, exportAudio } from '../audio/exportAudio.ts';
import { mapChains } from '../model/edits.ts';
import type { ExportChoice } from '../model/exportChoices.ts';
import { download, fileNameOf } from './download.ts';
import type { Studio } from './studio.ts';

/** An export that is older has long been downloaded. */
const SCRATCH_LIFE_MS = 3_600_000;

interface Scratch extends ByteSink {
  finish(): Promise<Blob>;
  discard(): Promise<void>;
}

/** A file in the browser's private storage, so that an export of any size stays out of memory. */
async function scratchFile(): Promise<Scratch> {
  const root = await navigator.storage.getDirectory();
  const folder = await root.getDirectoryHandle('compass-wam-exports', { create: true });
  for await (const name of folder.keys()) {
    // Another tab may still be writing it, and then it cannot be removed.
    if (Date.now() - Number.parseInt(name, 10) > SCRATCH_LIFE_MS) await folder.removeEntry(name).catch(() => {});
  }
  const name = `${Date.now()}-${crypto.randomUUID()}`;
  const handle = await folder.getFileHandle(name, { create: true });
  const stream = await handle.createWritable();
  return {
    append: (bytes) => stream.write(bytes),
    replaceHeader: (data) => stream.write({ type: 'write', position: 0, data }),
    finish: () => stream.close().then(() => handle.getFile()),
    discard: () => stream.abort().finally(() => folder.removeEntry(name)),
  };
}

function scratchBlobs(): Scratch {
  const sink = new BlobSink();
  return Object.assign(sink, { finish: async () => sink.toBlob(), discard: async () => {} });
}

export type ExportOptions = Pick<ExportJob, 'sampleFormat' | 'amb' | 'keepTail' | 'signal' | 'progress'>;

/** Renders and downloads a file, whole or not at all. Rejects with the cause, or with the signal's reason. */
export async function exportFile(
  { store, session }: Studio,
  choice: ExportChoice,
  options: ExportOptions,
): Promise<void> {
  const facts = session.live?.rack.facts ?? new Map();
  // What did not load is not heard, and so is not exported.
  const project = mapChains(choice.project, (chain) => chain.filter(({ id }) => facts.has(id)));
  const warn = (text: string): void => store.say({ kind: 'warning', text });
  const sink = await scratchFile().catch(scratchBlobs);
  try {
    const sourceOf: ExportJob['sourceOf'] = (track) => session.sourceOf(track);
    const report = await exportAudio({ ...options, project, facts, tapId: choice.tap.id, sourceOf, sink, warn });
    const name = `${fileNameOf(project.name)}-${choice.kind}.${options.amb ? 'amb' : 'wav'}`;
    download(await sink.finish(), name);
    store.say({ kind: 'info', text: `Exported ${name}.` });
    if (report.overs > 0) {
      const fate = options.sampleFormat === 'float32' ? 'will clip when it is played' : 'is clipped';
      warn(`${name} peaks at +${powerToDecibels(report.peak ** 2).toFixed(1)} dB and ${fate}. Lower the master.`);
    }
  } catch (error) {
    await sink.discard().catch(() => {});
    throw error;
  }
}
