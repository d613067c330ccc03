import type { Seconds } from '../shared/ambisonics/units.ts';

/** The command was not understood, so nothing was tried. */
export class UsageError extends Error {}

/** Names and causes come from users' files. This keeps them to one line, and from steering the terminal. */
export function oneLine(text: string): string {
  return text.replace(/\s*[\r\n]+\s*/g, ' ').replace(/\p{Cc}/gu, '\uFFFD');
}

export function say(line: string): void {
  process.stdout.write(`${oneLine(line)}\n`);
}

export function warn(message: string): void {
  process.stderr.write(`compass-wam: warning: ${oneLine(message)}\n`);
}

/** Reports an error, and makes the process end with `exitCode` once it is done. */
export function fail(message: string, exitCode = 1): void {
  process.stderr.write(`compass-wam: ${oneLine(message)}\n`);
  process.exitCode = exitCode;
}

/** Such as "1:05.3" or "1:00:00.0". */
export function formatDuration(duration: Seconds, decimals = 1): string {
  const rounded = Number(duration.toFixed(decimals));
  const seconds = (rounded % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, '0');
  const minutes = Math.floor(rounded / 60);
  const larger = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
  return `${larger}:${seconds}`;
}
