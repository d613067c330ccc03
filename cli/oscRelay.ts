import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { IncomingMessage, Server } from 'node:http';
import { WebSocket, WebSocketServer } from 'ws';
import { isLoopback } from '../shared/pose/source.ts';

export const OSC_ROUTE = '/osc';

/** A page that has fallen this many bytes behind misses packets, since only the newest pose counts. */
const MOST_WAITING_BYTES = 1 << 16;
/** Pages only listen. */
const MOST_INCOMING_BYTES = 1024;

/** Browsers always name the page's origin. A program that names none must be on this machine. */
export function mayListen(origin: string | undefined, address: string, named: readonly string[]): boolean {
  if (origin === undefined) return address === '::1' || isLoopback(address.replace(/^::ffff:/, ''));
  return named.includes(origin) || (URL.canParse(origin) && isLoopback(new URL(origin).hostname));
}

/** Sends each UDP packet on unchanged, as one binary message to every page that is connected to `OSC_ROUTE`. */
export class OscRelay {
  private readonly pages = new WebSocketServer({ noServer: true, maxPayload: MOST_INCOMING_BYTES });
  private readonly sockets: Socket[] = [];

  constructor(server: Server, namedOrigins: readonly string[], onRefusal: (origin: string) => void) {
    server.on('upgrade', (request: IncomingMessage, socket, head) => {
      socket.on('error', () => socket.destroy());
      const refuse = (status: string): void => void socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`);
      if (request.url?.split('?')[0] !== OSC_ROUTE) return refuse('404 Not Found');
      const { origin } = request.headers;
      if (!mayListen(origin, request.socket.remoteAddress ?? '', namedOrigins)) {
        if (origin) onRefusal(origin);
        return refuse('403 Forbidden');
      }
      this.pages.handleUpgrade(request, socket, head, (page) => page.on('error', () => page.terminate()));
    });
  }

  /** Gives the port, which is a free one for 0. Rejects with the system's error. */
  async listen(port: number, address: string): Promise<number> {
    const socket = createSocket(address.includes(':') ? 'udp6' : 'udp4', (packet) => this.relay(packet));
    try {
      await once(socket.bind(port, address), 'listening');
    } catch (error) {
      socket.close();
      throw error;
    }
    // A packet that cannot be received is lost, as any packet of UDP may be.
    socket.on('error', () => {});
    this.sockets.push(socket);
    return socket.address().port;
  }

  close(): void {
    for (const socket of this.sockets.splice(0)) socket.close();
    for (const page of this.pages.clients) page.terminate();
  }

  private relay(packet: Buffer): void {
    for (const page of this.pages.clients) {
      if (page.readyState === WebSocket.OPEN && page.bufferedAmount < MOST_WAITING_BYTES) page.send(packet);
    }
  }
}
