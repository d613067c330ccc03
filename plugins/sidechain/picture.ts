import type { AnalysisPicture, InputPicture, PowerPicture } from '../../shared/engine/pictures.ts';

export interface SidePicture {
  input: InputPicture;
  power: PowerPicture;
  /** Has no sources while the scene's analysis is not needed. */
  analysis: AnalysisPicture;
}

export interface SideChainPicture {
  a: SidePicture;
  /** Its input has no channels while neither input 1 nor channels 17 to 32 are there. */
  b: SidePicture;
  /** The peaks of output channels 1 and 2 since the last picture, as gains. */
  peaks: Float32Array;
}
