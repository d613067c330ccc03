/** Time for the browser to ask where a file should go. A download that has begun needs its address no longer. */
const ADDRESS_LIFE_MS = 120_000;

/** A user's name for something, without what file systems refuse. */
export function fileNameOf(name: string): string {
  const allowed = name.replace(/[<>:"/\\|?*\p{Cc}]/gu, '_').replace(/^[. ]+|[. ]+$/g, '');
  return allowed.slice(0, 120) || 'project';
}

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), ADDRESS_LIFE_MS);
}
