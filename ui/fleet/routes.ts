import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Boot } from '../../effects/fleet/boot.ts';
import type { Fleet } from '../../effects/fleet/fleet.ts';
import { logPieces } from '../../effects/fleet/log-pieces.ts';
import { readUpload } from '../../effects/fleet/upload-file.ts';
import { MIB } from '../../machines/memory/address.ts';
import { requireBuiltFile } from '../cli/dist.ts';
import { viewerPage } from '../viewer/page.ts';
import { asCsv, asJson } from './exports.ts';
import { asMetrics } from './metrics.ts';
import { select, selectionOf } from './selection.ts';

export interface Answer {
  readonly code?: number;
  readonly type: string;
  readonly body: string | Buffer | AsyncIterable<Buffer>;
  /** The content security policy. Otherwise nothing may run or load. */
  readonly policy?: string;
  readonly saveAs?: string;
}

const LARGEST_REPLAYED_BYTES = 32 * MIB;
const LARGEST_REPORT_BYTES = 32 * MIB;

const PAGE_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; require-trusted-types-for 'script'";
/** The sandbox gives it an origin of its own, and no scripts, forms or redirects. */
const REPORT_POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";
/** The replay's page narrows this to the hashes of its own script and style. */
const REPLAY_POLICY = "connect-src 'none'";

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Rowcall fleet</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="fleet.css">
<script defer src="fleet.js"></script>
<body>
<noscript>This page needs JavaScript. <a href="machines.csv">machines.csv</a> holds the same.</noscript>
<div id="fleet"></div>
</body>
</html>
`;

export const refusal = (code: number, reason: string): Answer => ({
  code,
  type: 'text/plain',
  body: `${reason}\n`,
});

/** No part of a request ever becomes part of a path: boots are looked up by their ids. */
export function createRoutes(fleet: Fleet): (url: URL) => Promise<Answer> {
  const script = readFileSync(requireBuiltFile('fleet.js'));
  const style = readFileSync(requireBuiltFile('fleet.css'));
  return async ({ pathname, searchParams }) => {
    const selected = () => select(fleet.rows.values(), selectionOf(searchParams));
    switch (pathname) {
      case '/':
        return { type: 'text/html', body: PAGE, policy: PAGE_POLICY };
      case '/fleet.js':
        return { type: 'text/javascript', body: script };
      case '/fleet.css':
        return { type: 'text/css', body: style };
      case '/machines.csv':
        return { type: 'text/csv', body: asCsv(selected()), saveAs: 'machines.csv' };
      case '/machines.json':
        return { type: 'application/json', body: asJson(selected()) };
      case '/metrics':
        return { type: 'text/plain; version=0.0.4', body: asMetrics(fleet.rows.values()) };
      default:
        return bootFile(fleet, pathname);
    }
  };
}

async function bootFile(fleet: Fleet, pathname: string): Promise<Answer> {
  const [, id = '', part] = /^\/boots\/([\w-]+)\/(log|replay|report)$/.exec(pathname) ?? [];
  const boot = fleet.boot(id);
  if (!boot) return refusal(404, 'There is no such page.');
  if (part === 'report') return report(fleet.folder, boot);
  if (boot.lastPiece === 0) return refusal(404, 'This boot has uploaded no log.');
  if (part === 'replay') return replay(fleet.folder, boot);
  return { type: 'text/plain', body: logPieces(fleet.folder, boot), saveAs: `${boot.id}.log` };
}

function report(folder: string, boot: Boot): Answer {
  const body = boot.report && readUpload(join(folder, boot.report.name), LARGEST_REPORT_BYTES);
  if (!body)
    return refusal(404, `This boot has no report of at most ${LARGEST_REPORT_BYTES / MIB} MiB.`);
  return { type: 'text/html', body, policy: REPORT_POLICY };
}

/** The start of a log alone could show a better verdict than the whole. */
async function replay(folder: string, boot: Boot): Promise<Answer> {
  const pieces: Buffer[] = [];
  let sizeBytes = 0;
  for await (const piece of logPieces(folder, boot)) {
    pieces.push(piece);
    sizeBytes += piece.length;
    if (sizeBytes > LARGEST_REPLAYED_BYTES) {
      const size = `${LARGEST_REPLAYED_BYTES / MIB} MiB`;
      return refusal(413, `This log holds over ${size}. Save it, and give it to 'rowcall replay'.`);
    }
  }
  const body = viewerPage(Buffer.concat(pieces), `${boot.id}.log`);
  return { type: 'text/html', body, policy: REPLAY_POLICY };
}
