import type { AnalysisPicture, InputPicture } from '../../shared/engine/pictures.ts';

export interface BinauralVrPicture {
  input: InputPicture;
  analysis: AnalysisPicture;
  /** The peaks since the last picture, as gains, [listener][ear]. */
  peaks: Float32Array;
}
