import type { VNode } from 'preact';
import { channelCount } from '../../../shared/ambisonics/layout.ts';
import { Meter, usePicture } from '../../../shared/ui/index.ts';
import type { Editor } from './editor.ts';

/** With more channels than this, only every fourth has room for its number. */
const ALL_NUMBERED = 32;

/** A meter for each channel, which plays the test noise when it is pressed. */
export function Levels({ editor }: { editor: Editor }): VNode {
  const { view, layout } = editor;
  const peaks = usePicture(view, (picture) => picture.peaks);
  const count = channelCount(layout);
  const channels = Array.from({ length: count }, (_, i) => i + 1);
  return (
    <div class="levels">
      <span class="label">
        Press to
        <br />
        test
      </span>
      {channels.map((channel) => {
        const index = layout.loudspeakers.findIndex((each) => !each.imaginary && each.channel === channel);
        return (
          <button
            key={channel}
            type="button"
            aria-label={`Test noise on channel ${channel}`}
            title={index < 0 ? `Channel ${channel} has no loudspeaker.` : `Plays noise on channel ${channel}.`}
            data-selected={index === editor.selected || undefined}
            disabled={index < 0}
            onClick={() => {
              editor.select(index);
              view.companions.layout.playTestNoise(channel);
            }}
          >
            <Meter peak={peaks?.[channel - 1]} label={`Level of channel ${channel}`} vertical />
            <span>{(count <= ALL_NUMBERED || channel % 4 === 1) && channel}</span>
          </button>
        );
      })}
    </div>
  );
}
