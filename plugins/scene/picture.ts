import type { InputPicture, PowerPicture } from '../../shared/engine/pictures.ts';

/** The nominal centres of the octaves that are measured, in Hz. */
export const BANDS = [125, 250, 500, 1000, 2000, 4000, 8000, 16000];

/** What the active intensity says of a scene, or of one band of it. */
export interface IntensityPicture {
  /** Where the sound comes from on balance, as a unit vector. */
  direction: [x: number, y: number, z: number];
  /** 0 for one plane wave, 1 where no energy flows on balance. */
  diffuseness: number;
  /** The energy, scaled to be the mean square of the omnidirectional channel for a plane wave. */
  power: number;
}

/** All but `input` is measured after the mirrors and the turn, where the microphones listen. */
export interface ScenePicture {
  input: InputPicture;
  power: PowerPicture;
  broadBand: IntensityPicture;
  /** One for each of `BANDS`. */
  bands: IntensityPicture[];
  /** The peaks of output channels 1 and 2 since the last picture, as gains. */
  peaks: Float32Array;
}
