/** A browser may fetch the address only after the user has chosen where to save. */
const KEEP_MILLISECONDS = 60_000;

/** Offers a file to the user as a download. Characters that a file's name cannot hold become hyphens. */
export function saveFile(content: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name.replace(/[\p{Cc}\\/:*?"<>|]/gu, '-');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MILLISECONDS);
}
