import type { Layout } from '../../shared/ambisonics/layout.ts';
import type { Triangulation } from '../../shared/ambisonics/vbap.ts';

/** All that the engine needs of a layout. With every decoder at hand, `method` and `maxRe` automate exactly. */
export interface LayoutDesign {
  readonly layout: Layout;
  readonly triangulation: Triangulation;
  /** By `method`, `maxRe` and the order less one: D as [output channel][N3D channel]. */
  readonly decoders: Float32Array[][][];
}

export type DecoderMessage =
  | { readonly type: 'design'; readonly design: LayoutDesign }
  | { readonly type: 'noise'; readonly channel: number; readonly samples: Float32Array };
