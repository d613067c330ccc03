import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/paths.ts';

const VERSION = '0.4.9';
export const THIRD_PARTY_EQ = 'plugins/burns-audio/simpleEQ';

/**
 * A folder with wam-community's catalogue and one of its plugins. The package unpacks to 190 MB, so it is no
 * dependency: the first test that needs it takes these files from npm.
 */
export function wamCommunity() {
  const folder = join(ROOT, `.cache/wam-community-${VERSION}`);
  if (existsSync(folder)) return folder;
  const cwd = `${folder}.draft`;
  mkdirSync(cwd, { recursive: true });
  execSync(`npm pack wam-community@${VERSION} --prefer-offline --loglevel=error`, { cwd });
  const wanted = ['plugins.json', THIRD_PARTY_EQ].map((path) => `package/dist/${path}`);
  execFileSync('tar', ['-xzf', `wam-community-${VERSION}.tgz`, ...wanted], { cwd });
  renameSync(join(cwd, 'package/dist'), folder);
  rmSync(cwd, { recursive: true });
  return folder;
}
