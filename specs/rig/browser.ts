import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';

/** Without these, Chromium calls its maker at every start. */
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** It starts in under half the time of the whole browser. */
const PROGRAM = 'chromium-headless-shell';

/** A start takes a second, so share one in a file. */
export function launchBrowser(): Promise<Browser> {
  const executablePath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, PROGRAM))
    .find(existsSync);
  if (!executablePath) throw new Error(`${PROGRAM} is missing: run 'npm run setup -- test'`);
  return chromium.launch({ executablePath, args: QUIET });
}

export interface WatchedPage {
  readonly page: Page;
  /** Uncaught errors, dialogs, and errors on the console, where a broken CSP is told. */
  readonly problems: string[];
  /** The address of all that the page asked for, itself included. */
  readonly requests: string[];
}

export async function openPage(browser: Browser, url: string): Promise<WatchedPage> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
  const problems: string[] = [];
  const requests: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('dialog', (dialog) => {
    problems.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(url);
  return { page, problems, requests };
}
