import { allInserts, placeOf } from '../model/project.ts';
import { chooseFiles } from './chooseFiles.ts';
import { openFiles } from './opening.ts';
import type { Message } from './store.ts';
import type { Studio } from './studio.ts';

function consent({ store, session }: Studio): Message[] {
  const urls = [...new Set(allInserts(store.project).map(({ url }) => url))].filter((url) => !session.mayLoad(url));
  return urls.map((url) => ({
    kind: 'warning',
    text: `This project wants to run code from ${url}, which can then read all that is in the studio. Until you agree, the plugin is left out and its settings are kept.`,
    action: { label: 'Load it', run: () => session.allow([url]) },
  }));
}

function missingPlugins({ store, session }: Studio): Message[] {
  const failures = session.live?.rack.failures;
  return allInserts(store.project).flatMap((insert): Message[] => {
    const cause = failures?.get(insert.id);
    if (cause === undefined) return [];
    const run = (): void => {
      failures?.delete(insert.id);
      session.follow();
    };
    const text = `${placeOf(store.project, insert)} did not load from ${insert.url}. ${cause} Its settings are kept.`;
    return [{ kind: 'error', text, action: { label: 'Try again', run } }];
  });
}

function missingFiles(studio: Studio): Message[] {
  const { store, session } = studio;
  const missing = store.project.tracks.filter(
    (track) => session.files.has(track.audio.key) && !session.sourceOf(track),
  );
  return missing.map(({ id, name, audio }) => ({
    kind: 'error',
    text: `${audio.name} is missing, so the track ${name} is silent. Its settings are kept.`,
    action: { label: 'Find it…', run: () => chooseFiles((files) => openFiles(studio, files, { track: id })) },
  }));
}

/** What is missing from the project, for as long as it is. */
export function absences(studio: Studio): Message[] {
  return [...consent(studio), ...missingPlugins(studio), ...missingFiles(studio)];
}

/** All that stands between the project and what the user should hear. */
export function notices(studio: Studio): Message[] {
  const { live, lostChannels } = studio.session;
  const notes = [live?.deviceWarning ?? [], live?.graph.plan?.notes ?? [], lostChannels].flat();
  return [...absences(studio), ...[...new Set(notes)].map((text): Message => ({ kind: 'warning', text }))];
}
