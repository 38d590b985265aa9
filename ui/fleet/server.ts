import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Fleet } from '../../effects/fleet/fleet.ts';
import { FolderWatch } from '../../effects/fleet/watch.ts';
import { UPLOAD_FOLDER } from '../../effects/network/uploads.ts';
import { streamChanges } from './live-changes.ts';
import { type Answer, createRoutes, refusal } from './routes.ts';

export const DEFAULTS = { host: '127.0.0.1', port: 8686, rescanSeconds: 30 };

const MOST_CONNECTIONS = 200;
const LOOPBACK_ADDRESS = /^(::1|(::ffff:)?127(\.\d+){3})$/;
const LOOPBACK_HOST = /^(localhost|127(\.\d+){3}|\[::1\])(:\d+)?$/i;

const HEADERS = new Map([
  ['Cache-Control', 'no-store'],
  ['Cross-Origin-Opener-Policy', 'same-origin'],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Referrer-Policy', 'no-referrer'],
  ['X-Content-Type-Options', 'nosniff'],
]);

interface FleetServer {
  readonly url: string;
  /** The folder that it watches. */
  readonly folder: string;
  readonly isLoopback: boolean;
  close(): void;
}

/** Serves a TFTP root's uploads, or those in the folder itself where it has no upload folder. */
export async function startFleet(
  root: string,
  options: Partial<typeof DEFAULTS> = {},
): Promise<FleetServer> {
  const { host, port, rescanSeconds } = { ...DEFAULTS, ...options };
  const folder = existsSync(join(root, UPLOAD_FOLDER)) ? join(root, UPLOAD_FOLDER) : root;
  const fleet = new Fleet(folder);
  const route = createRoutes(fleet);
  const server = createServer().listen(port, host);
  server.maxConnections = MOST_CONNECTIONS;
  await once(server, 'listening');
  const bound = server.address() as AddressInfo;
  const isLoopback = LOOPBACK_ADDRESS.test(bound.address);
  const watch = new FolderWatch(fleet, rescanSeconds * 1000);
  const scanned = watch.scan();

  async function answer({ method, headers, url = '/' }: IncomingMessage, response: ServerResponse) {
    for (const [name, value] of HEADERS) response.setHeader(name, value);
    // A page from elsewhere can point its own name at 127.0.0.1, and would then be let read.
    if (isLoopback && !LOOPBACK_HOST.test(headers.host ?? '')) {
      return send(response, refusal(403, 'Ask for this page as localhost or 127.0.0.1.'));
    }
    if (method !== 'GET' && method !== 'HEAD') {
      return send(
        response.setHeader('Allow', 'GET, HEAD'),
        refusal(405, 'This server only reads.'),
      );
    }
    await scanned;
    if (response.destroyed) return;
    if (url === '/changes' && method === 'GET') return streamChanges(fleet, response);
    return send(response, await route(new URL(`http://localhost${url}`)));
  }

  server.on('request', (request, response) =>
    answer(request, response).catch(async (error: Error) => {
      if (response.headersSent) response.destroy();
      else await send(response, refusal(500, error.message));
    }),
  );
  await scanned;
  return {
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}/`,
    folder,
    isLoopback,
    close() {
      watch.close();
      server.close();
      server.closeAllConnections();
    },
  };
}

async function send(response: ServerResponse, answer: Answer): Promise<void> {
  const { code = 200, type, body, policy = "default-src 'none'", saveAs } = answer;
  response.writeHead(code, {
    'Content-Type': `${type}; charset=utf-8`,
    'Content-Security-Policy': `${policy}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
    ...(saveAs && { 'Content-Disposition': `attachment; filename="${saveAs}"` }),
  });
  if (typeof body === 'string' || Buffer.isBuffer(body)) response.end(body);
  else await pipeline(body, response);
}
