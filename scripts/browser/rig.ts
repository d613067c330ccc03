import type { IncomingMessage } from 'node:http';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { type Listening, serveStatic } from '../../cli/staticServer.ts';
import { DIST } from '../paths.ts';
import { findChromium } from './find.ts';
import { type HostServer, serveHost } from './hostServer.ts';
import type { PageJob, Step, StoredAudio } from './pageHost.ts';

/** [channel][frame] */
export type Audio = readonly Float32Array[];

export interface RigOptions {
  /** The build to serve. */
  root?: string;
  /** Where the plugins' build lies under `root`, with a closing slash. */
  path?: string;
  /** Response headers of the host's page. */
  headers?: Record<string, string>;
  /** More flags for Chromium. */
  flags?: string[];
}

export interface RenderJob {
  chain: Step[];
  /** One for each input of the first plugin. */
  inputs: Audio[];
  /** How many channels are recorded. 2 by default. */
  channels?: number;
  /** The length of the first input by default. */
  frames?: number;
  sampleRate?: number;
  /** Browsers that cannot choose keep to 128. */
  blockSize?: number;
  /** The output of the last plugin that is recorded. */
  output?: number;
}

const FLAGS = [
  '--autoplay-policy=no-user-gesture-required',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
];

/** Chromium, the build on one origin, and a host's page on another. Tests and the benchmark use it alike. */
export class Rig {
  /** What the pages have thrown, or have logged as errors or warnings. */
  readonly complaints: string[] = [];
  private stored = 0;

  private constructor(
    readonly browser: Browser,
    readonly hostServer: HostServer,
    private readonly siteServer: Listening,
    /** The address of the build, with a closing slash. */
    readonly site: string,
  ) {}

  static async start({ root = DIST, path = '', headers = {}, flags = [] }: RigOptions = {}): Promise<Rig> {
    const browser = await chromium.launch({ executablePath: findChromium(), args: [...FLAGS, ...flags] });
    const siteServer = await serveStatic({ root, port: 0 });
    const site = siteServer.url + path;
    return new Rig(browser, await serveHost(site, headers), siteServer, site);
  }

  /** A page with storage of its own. By default it is the empty one, whose global `host` is `pageHost.ts`. */
  async open(url = this.hostServer.url, options: BrowserContextOptions = {}): Promise<Page> {
    const context = await this.browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
    context.on('weberror', (failure) => this.complaints.push(failure.error().message));
    context.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) this.complaints.push(message.text());
    });
    // tsx wraps named functions in this helper, also those that are sent to the page as text.
    await context.addInitScript('globalThis.__name = (named) => named');
    const page = await context.newPage();
    await page.goto(url);
    return page;
  }

  /** Gives the URL at which the host's page can fetch `content`. */
  store(content: Uint8Array | string, ending = ''): string {
    const path = `/files/${this.stored++}${ending}`;
    this.hostServer.files.set(path, content);
    return path;
  }

  /** For `host.play`. */
  storeAudio(audio: Audio): StoredAudio {
    const bytes = Buffer.concat(
      audio.map(({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength)),
    );
    return { url: this.store(bytes), channels: audio.length };
  }

  /** What a page has PUT there. */
  takeAudio({ url, channels }: StoredAudio): Float32Array[] {
    const samples = new Float32Array(new Uint8Array(this.hostServer.files.get(url) as Uint8Array).buffer);
    this.hostServer.files.delete(url);
    const frames = samples.length / channels;
    return Array.from({ length: channels }, (_, c) => samples.subarray(c * frames, (c + 1) * frames));
  }

  /** For `host.render`. */
  pageJob({
    chain,
    inputs,
    channels = 2,
    frames = inputs[0][0].length,
    sampleRate = 48000,
    blockSize = 128,
    output = 0,
  }: RenderJob): PageJob {
    const result = { url: this.store(''), channels };
    return {
      chain,
      inputs: inputs.map((input) => this.storeAudio(input)),
      result,
      frames,
      sampleRate,
      blockSize,
      output,
    };
  }

  /** Renders offline through a chain of plugins. The output still holds the latency, which is in frames. */
  async render(job: RenderJob, page?: Page): Promise<{ output: Float32Array[]; latency: number }> {
    const pageJob = this.pageJob(job);
    const used = page ?? (await this.open());
    try {
      const latency = await used.evaluate((sent) => host.render(sent), pageJob);
      return { output: this.takeAudio(pageJob.result), latency };
    } finally {
      for (const { url } of pageJob.inputs) this.hostServer.files.delete(url);
      if (!page) await used.context().close();
    }
  }

  /** Calls back with the path of each file that is asked of the build's server. Returns a function that stops it. */
  onSiteRequest(listener: (path: string) => void): () => void {
    const hear = ({ url = '' }: IncomingMessage): void => listener(url);
    this.siteServer.server.on('request', hear);
    return () => this.siteServer.server.off('request', hear);
  }

  async closePages(): Promise<void> {
    await Promise.all(this.browser.contexts().map((context) => context.close()));
  }

  async close(): Promise<void> {
    await this.browser.close();
    await Promise.all([this.hostServer.close(), this.siteServer.close()]);
  }
}
