import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = fileURLToPath(new URL('../shared/compass/kernels/', import.meta.url));
const CACHE = fileURLToPath(new URL('../.cache/', import.meta.url));

/** No garbage collector, no imports, and no checks that the callers already make. */
const FLAGS = ['-O3', '--converge', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort='];

/** These warn of vectors that JavaScript never sees and of 64-bit addresses, and would bury a real error. */
const QUIET = ['--disableWarning', '112', '--disableWarning', '201'];

async function fingerprint(): Promise<string> {
  const hash = createHash('sha256').update(FLAGS.join(' '));
  for (const name of (await readdir(SOURCES)).sort()) hash.update(await readFile(join(SOURCES, name)));
  return hash.digest('hex').slice(0, 16);
}

async function compile(): Promise<Uint8Array<ArrayBuffer>> {
  const asc = await import('assemblyscript/asc');
  let binary = new Uint8Array();
  const args = ['index.ts', '--baseDir', SOURCES, '--outFile', 'kernels.wasm', ...FLAGS, ...QUIET];
  const { error, stderr } = await asc.main(args, {
    writeFile(_name: string, contents: Uint8Array | string): void {
      if (typeof contents !== 'string') binary = Uint8Array.from(contents);
    },
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr.toString()}`);
  return binary;
}

/** The SIMD module, compiled from AssemblyScript, or from the cache while its sources are unchanged. */
export async function compileKernels(): Promise<Uint8Array<ArrayBuffer>> {
  const path = join(CACHE, `kernels-${await fingerprint()}.wasm`);
  const cached = await readFile(path).catch(() => undefined);
  if (cached) return Uint8Array.from(cached);
  const binary = await compile();
  await mkdir(CACHE, { recursive: true });
  // Test workers may compile at the same time, and none must read a half-written file.
  await writeFile(`${path}.${process.pid}`, binary);
  await rename(`${path}.${process.pid}`, path);
  return binary;
}
