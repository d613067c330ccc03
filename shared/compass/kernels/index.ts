// The one SIMD module. `../kernels.ts` declares these functions for TypeScript.
export { addInverseFft, fftPlanBytes, forwardFft, initFftPlan } from './fft';
export { admit, drain, interleave } from './samples';
export { addScaled, copyScaled } from './simd';

export function firstFreeAddress(): usize {
  return __heap_base;
}
