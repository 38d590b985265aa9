import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { requireBuiltFile } from '../cli/dist.ts';

/** How every such page begins. */
export const PAGE_START = '<!doctype html>\n<html lang="en" data-rowcall-viewer>';

const built = (name: string): string => readFileSync(requireBuiltFile(name), 'utf8');

const hashOf = (text: string): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/**
 * One page that replays a log, and loads nothing else. The log goes in as base64 and its name
 * percent-encoded, so that no byte of either is ever read as markup.
 */
export function viewerPage(log: Uint8Array, name: string): string {
  const [script, style] = [built('viewer.js'), built('viewer.css')];
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const label = new URLSearchParams({ name });
  return `${PAGE_START}
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Rowcall replay</title>
<style>${style}</style>
<body>
<noscript>This page needs JavaScript to replay its log.</noscript>
<div id="viewer"></div>
<script id="log" type="application/gzip" data-label="${label}">${gzipSync(log).toString('base64')}</script>
<script>${script}</script>
</body>
</html>
`;
}
