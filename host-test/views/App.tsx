import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Studio } from '../app/studio.ts';
import { listenForDrops } from './drops.ts';
import { Examples } from './Examples.tsx';
import { StudioContext, useChanges } from './hooks.ts';
import { Messages } from './Messages.tsx';
import { Sidebar } from './Sidebar.tsx';
import { Stage } from './Stage.tsx';
import { listenForShortcuts } from './shortcuts.ts';
import { TopBar } from './TopBar.tsx';
import { Timeline } from './timeline/Timeline.tsx';

export function App({ studio }: { studio: Studio }): VNode {
  const { store } = studio;
  const [dropping, setDropping] = useState(false);
  useChanges(studio);
  useEffect(() => {
    listenForShortcuts(studio);
    listenForDrops(studio, setDropping);
  }, [studio]);
  return (
    <StudioContext.Provider value={studio}>
      <div class="studio" data-dropping={dropping || undefined}>
        <TopBar />
        <main>
          {store.showsExamples ? <Examples /> : <Stage />}
          <Messages messages={store.messages} onDismiss={(message) => store.dismiss(message)} />
        </main>
        <Sidebar />
        <Timeline />
      </div>
    </StudioContext.Provider>
  );
}
