// Installs the dependencies unless those of the lock file are in place. Plain JavaScript, since nothing is there yet.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled([folder, { version, optional }]) {
  if (folder === '' || optional) return true;
  const manifest = `${folder}/package.json`;
  return existsSync(new URL(manifest, root)) && read(manifest).version === version;
}

if (!Object.entries(read('package-lock.json').packages).every(isInstalled)) {
  console.log('Installing the dependencies…');
  execSync('npm ci --ignore-scripts --include=dev', { cwd: root, stdio: 'inherit' });
}
