/** The build supplies this module. */
declare module 'built:assets' {
  /** The files of `dist/shared/`, each as a literal `new URL(…, import.meta.url)`, which bundlers follow. */
  export const ASSET_URLS: Readonly<Record<string, URL>>;
}
