import type { AnalysisPicture, InputPicture } from '../../shared/engine/pictures.ts';

export interface DecoderPicture {
  input: InputPicture;
  analysis: AnalysisPicture;
  /** By output channel: the peak since the last picture, as a gain. */
  peaks: Float32Array;
}
