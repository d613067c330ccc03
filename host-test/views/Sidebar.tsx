import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { notices } from '../app/notices.ts';
import { changeTrack } from '../model/edits.ts';
import { MASTER, type Track } from '../model/project.ts';
import { Chain } from './Chain.tsx';
import { Field, IconButton } from './controls.tsx';
import { useStudio } from './hooks.ts';
import { Messages } from './Messages.tsx';
import { AudioMenu, TrackSettings } from './TrackSettings.tsx';
import { trackColour } from './trackColour.ts';

function TrackCard({ track }: { track: Track }): VNode {
  const { store } = useStudio();
  const [open, setOpen] = useState(false);
  return (
    <section
      class="card"
      aria-label={`Track ${track.name}`}
      data-drop={track.id}
      style={trackColour(store.project, track)}
    >
      <header>
        <Field label="Track name" value={track.name} onCommit={(name) => store.edit(changeTrack(track.id, { name }))} />
        <IconButton icon="more" label="Track settings" pressed={open} onClick={() => setOpen(!open)} />
      </header>
      <p class="help" title={track.audio.name}>
        {track.audio.description}
        {track.headLocked && ', head-locked'}
      </p>
      {open && <TrackSettings track={track} />}
      <Chain owner={track.id} inserts={track.chain} />
    </section>
  );
}

/** The project from the top down, as the sound flows: each track with its chain, and then the master. */
export function Sidebar(): VNode {
  const studio = useStudio();
  const { store } = studio;
  const { name, hint, tracks, master } = store.project;
  return (
    <aside aria-label="Tracks and plugins">
      <Field
        label="Project name"
        value={name}
        onCommit={(text) => store.edit((project) => ({ ...project, name: text }))}
      />
      {hint && <p class="hint">{hint}</p>}
      <Messages messages={notices(studio)} />
      {tracks.map((track) => (
        <TrackCard key={track.id} track={track} />
      ))}
      <div class="new-track" data-drop="new">
        <AudioMenu label="Add track" prompt="+ Add track" destination="new" />
      </div>
      <section class="card" aria-label="Master">
        <header>
          <h2>Master</h2>
        </header>
        <Chain owner={MASTER} inserts={master.chain} />
      </section>
    </aside>
  );
}
