import { FORMATS, FUMA, SN3D_TO_N3D } from '../ambisonics/formats.ts';
import { channelsOfOrder, orderOfChannel } from '../ambisonics/harmonics.ts';

/** By channel count, the horizontal order and the order with height of an `.amb` file. */
export const AMB_ORDERS: Record<number, readonly [order: number, heightOrder: number] | undefined> = {
  3: [1, 0],
  4: [1, 1],
  5: [2, 0],
  6: [2, 1],
  7: [3, 0],
  8: [3, 1],
  9: [2, 2],
  11: [3, 2],
  16: [3, 3],
};

/** One stored channel of an `.amb` file: AmbiX channel `acn` = `toAmbix` × the stored signal. */
export interface AmbChannel {
  readonly acn: number;
  readonly toAmbix: number;
}

/** The channels in their stored order. Above `heightOrder`, only the two horizontal harmonics of an order are kept. */
export function ambChannels(order: number, heightOrder: number): AmbChannel[] {
  const { stored, toN3d } = FORMATS[FUMA];
  const isKept = (acn: number): boolean => {
    const n = orderOfChannel(acn);
    return n <= heightOrder || Math.abs(acn - n * (n + 1)) === n;
  };
  return Array.from({ length: channelsOfOrder(order) }, (_, acn) => acn)
    .filter(isKept)
    .sort((a, b) => stored[a] - stored[b])
    .map((acn) => ({ acn, toAmbix: toN3d[acn] / SN3D_TO_N3D[acn] }));
}
