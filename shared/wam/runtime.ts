import { asset, assetUrl } from './assets.ts';
import { onceEach } from './onceEach.ts';

export interface Kernels {
  bytes: ArrayBuffer;
  compiled: WebAssembly.Module;
}

/** The smallest module that needs SIMD: one function with a local of type v128. */
const SIMD_PROBE = Uint8Array.of(
  0,
  97,
  115,
  109,
  1,
  0,
  0,
  0,
  1,
  4,
  1,
  96,
  0,
  0,
  3,
  2,
  1,
  0,
  10,
  6,
  1,
  4,
  1,
  1,
  123,
  11,
);

const compile = onceEach(new Map<string, Promise<Kernels>>(), async (name: string) => {
  const bytes = await asset(name);
  return { bytes, compiled: await WebAssembly.compile(bytes) };
});

const addWorklet = onceEach(new WeakMap<BaseAudioContext, Promise<void>>(), (context: BaseAudioContext) =>
  context.audioWorklet.addModule(assetUrl('worklet.js')),
);

/** Puts the one worklet script on a context, and gives the one SIMD module. */
export async function loadRuntime(context: BaseAudioContext): Promise<Kernels> {
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(SIMD_PROBE)) {
    throw new Error(
      'The COMPASS plugins need WebAssembly SIMD, which this browser lacks or has turned off. ' +
        'Use a current Chrome, Edge, Firefox or Safari.',
    );
  }
  const [kernels] = await Promise.all([compile('kernels.wasm'), addWorklet(context)]);
  return kernels;
}
