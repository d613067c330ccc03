import type { AnalysisPicture, InputPicture, MarkerPicture, PowerPicture } from '../../shared/engine/pictures.ts';

export interface GravitatorPicture {
  input: InputPicture;
  analysis: AnalysisPicture;
  before: PowerPicture;
  after: PowerPicture;
  /** The markers that pull, as the tracker places them while `follow` is on. */
  markers: MarkerPicture[];
  /** The peaks of output channels 1 and 2 since the last picture, as gains. */
  peaks: Float32Array;
}
