import type { VNode } from 'preact';
import { Vector } from '../../../shared/ambisonics/vector.ts';
import {
  Canvas,
  COLOURS,
  directionOf,
  drawGrid,
  drawLabel,
  faded,
  type Surface,
  shortHertz,
  usePicture,
} from '../../../shared/ui/index.ts';
import { BANDS, type IntensityPicture, type ScenePicture } from '../picture.ts';
import { directedness, presence, type SceneView } from './view.ts';

const AXIS_WIDTH = 38;
const TOP = 10;
const BOTTOM = 24;
const COLUMNS = [...BANDS.map(shortHertz), 'All'];

/** Draws one band in a column at `x`. `yAt` takes a height from 0 to 1. */
type DrawBand = (surface: Surface, band: IntensityPicture, x: number, yAt: (share: number) => number) => void;

interface BandPlotProps {
  view: SceneView;
  label: string;
  /** From the bottom up. */
  ticks: string[];
  drawBand: DrawBand;
}

/** A column for each octave, and a last one for the whole. */
function BandPlot({ view, label, ticks, drawBand }: BandPlotProps): VNode {
  const picture = usePicture(view);

  function draw(surface: Surface): void {
    const { context, width, height } = surface;
    const xAt = (column: number): number => AXIS_WIDTH + ((column + 0.5) * (width - AXIS_WIDTH - 4)) / COLUMNS.length;
    const yAt = (share: number): number => height - BOTTOM - share * (height - BOTTOM - TOP);
    const ys = ticks.map((_, i) => yAt(i / (ticks.length - 1)));
    drawGrid(surface, [xAt(BANDS.length - 0.5)], ys);
    for (const [i, tick] of ticks.entries()) drawLabel(surface, tick, AXIS_WIDTH - 4, ys[i], 'right');
    for (const [column, name] of COLUMNS.entries()) drawLabel(surface, name, xAt(column), height - 9);
    if (!picture) return;
    for (const [column, band] of [...picture.bands, picture.broadBand].entries()) {
      context.globalAlpha = presence(band, picture.broadBand);
      drawBand(surface, band, xAt(column), yAt);
    }
  }

  return <Canvas label={label} draw={draw} />;
}

const drawDiffuseness: DrawBand = ({ context }, { diffuseness }, x, yAt) => {
  context.fillStyle = faded(COLOURS.ambience, 0.8);
  context.fillRect(x - 7, yAt(diffuseness) - 1, 14, yAt(0) - yAt(diffuseness) + 1);
};

const drawDirection: DrawBand = ({ context }, band, x, yAt) => {
  const { azimuth, elevation } = directionOf(new Vector(...band.direction));
  context.globalAlpha *= directedness(band);
  context.fillStyle = COLOURS.text;
  context.fillRect(x - 7, yAt(0.5 + elevation / 360) - 1, 14, 2);
  context.fillStyle = COLOURS.source;
  context.beginPath();
  context.arc(x, yAt(0.5 + azimuth / 360), 3.5, 0, 2 * Math.PI);
  context.fill();
};

export function DiffusenessPlot({ view }: { view: SceneView }): VNode {
  return <BandPlot view={view} label="Diffuseness by octave" ticks={['0', '0.5', '1']} drawBand={drawDiffuseness} />;
}

export function DirectionPlot({ view }: { view: SceneView }): VNode {
  const ticks = ['−180°', '−90°', '0°', '90°', '180°'];
  return <BandPlot view={view} label="Intensity direction by octave" ticks={ticks} drawBand={drawDirection} />;
}

function describe({ broadBand }: ScenePicture): string {
  if (presence(broadBand, broadBand) === 0) return 'Silent';
  const { azimuth, elevation } = directionOf(new Vector(...broadBand.direction));
  const whole = (angle: number): string => `${Math.round(angle)}°`.replace('-', '−');
  return `Azimuth ${whole(azimuth)}, elevation ${whole(elevation)}, diffuseness ${broadBand.diffuseness.toFixed(2)}`;
}

/** The broad-band readings in words. */
export function IntensityReadout({ view }: { view: SceneView }): VNode {
  return (
    <output class="label" aria-label="Broad-band intensity" aria-live="off">
      {usePicture(view, describe)}
    </output>
  );
}
