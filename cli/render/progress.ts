import { formatDuration } from '../terminal.ts';

/** How often the progress is shown, in milliseconds: in place on a terminal, and line by line in a log. */
const INTERVALS = { terminal: 100, log: 2000 };

/** The progress of all the files together, on standard error. */
export class Progress {
  private readonly shares = new Map<unknown, number>();
  private readonly started = performance.now();
  private shown = this.started;
  private finished = 0;

  constructor(private readonly files: number) {}

  update(file: unknown, share: number): void {
    this.shares.set(file, share);
    const now = performance.now();
    const { isTTY } = process.stderr;
    if (now - this.shown < (isTTY ? INTERVALS.terminal : INTERVALS.log)) return;
    this.shown = now;
    const done = [...this.shares.values()].reduce((sum, part) => sum + part, this.finished) / this.files;
    const left = formatDuration((((now - this.started) / 1000) * (1 - done)) / done, 0);
    const count = this.files > 1 ? `, ${this.finished} of ${this.files} files done` : '';
    const line = `${Math.floor(100 * done)} %${count}, about ${left} left`;
    process.stderr.write(isTTY ? `\r${line}\x1b[K` : `${line}\n`);
  }

  finish(file: unknown): void {
    this.shares.delete(file);
    this.finished++;
  }

  /** Makes way for a message. */
  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
