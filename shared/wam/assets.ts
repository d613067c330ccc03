import { ASSET_URLS } from 'built:assets';
import { onceEach } from './onceEach.ts';

/** The address of a file in `dist/shared/`, or of the copy that an app's bundler has made of it. */
export function assetUrl(name: string): URL {
  if (!Object.hasOwn(ASSET_URLS, name)) throw new Error(`The build has no file "${name}".`);
  return ASSET_URLS[name];
}

async function download(url: URL): Promise<ArrayBuffer> {
  const response = await fetch(url).catch((error: Error) => {
    throw new Error(`Could not fetch ${url}: ${error.message}`);
  });
  if (!response.ok) throw new Error(`Could not fetch ${url}: the server answered ${response.status}.`);
  return response.arrayBuffer();
}

/** Fetched once, and shared by all callers, who must not change or transfer it. */
export const asset = onceEach(new Map<string, Promise<ArrayBuffer>>(), (name: string) => download(assetUrl(name)));
