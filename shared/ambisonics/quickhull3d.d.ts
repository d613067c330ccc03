// The package's main entry leaves the extensions off its imports, which Node refuses. Its bundle has no types.
declare module 'quickhull3d/dist/quickhull3d.js' {
  export { default } from 'quickhull3d';
}
