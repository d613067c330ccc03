// The one SIMD module. `../kernels.ts` declares these functions for TypeScript.
export { designBeams } from './beams';
export { addFiltered, takeLane } from './convolution';
export { accumulateCovariances } from './covariance';
export { readDelayLines, writeDelayLines } from './delayLines';
export { composeEars, mixEars, turnDecoder } from './ears';
export { decompose } from './eigen';
export { addInverseFft, fftPlanBytes, forwardFft, initFftPlan } from './fft';
export { addDelayedBeam, approach, composeMatrix, copyChannel, mixBins } from './mix';
export { music } from './music';
export { lookUpResponse } from './responses';
export { attenuateRows, scatter } from './room';
export { admit, drain, interleave, mixRows } from './samples';
export { addScaled, copyScaled } from './simd';
export { countSources } from './sourceCount';
export { countWithoutSmear, weighSources } from './sources';
export { addImages, filterByCoherence, scaleChannels } from './stems';

export function firstFreeAddress(): usize {
  return __heap_base;
}
export { climb } from './climb';
export { esprit } from './esprit';
export { firstOrderDirections } from './firstOrder';
