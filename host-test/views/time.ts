import type { Seconds } from '../../shared/ambisonics/units.ts';

/** Such as 1:05.3, or 1:01:05.3 past an hour. */
export function clockText(time: Seconds, decimals = 1): string {
  const rounded = Number(time.toFixed(decimals));
  const seconds = (rounded % 60).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, '0');
  const minutes = Math.floor(rounded / 60);
  if (minutes < 60) return `${minutes}:${seconds}`;
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:${seconds}`;
}

/** Takes seconds, or what `clockText` gives. Throws for anything else. */
export function readClock(text: string): Seconds {
  if (!/^(\d+:){0,2}\d+([.,]\d*)?$/.test(text)) throw new Error(`"${text}" is not a time such as 12.5 or 1:05.`);
  return text.split(':').reduce((sum, part) => 60 * sum + Number(part.replace(',', '.')), 0);
}
