import type { Input } from '../../machines/events.ts';
import type { Files } from '../platform.ts';

export interface Screenshot {
  readonly extension: 'png' | 'txt';
  readonly pieces: Iterable<Uint8Array>;
}

export const SCREENSHOT_KEY = 'F12';

const MOST_SCREENSHOTS = 999;

function freeName(files: Files, extension: string): string {
  for (let number = 1; number <= MOST_SCREENSHOTS; number++) {
    const name = `Screenshot-${String(number).padStart(3, '0')}.${extension}`;
    if (files.size(name) === undefined) return name;
  }
  throw new Error(`there are ${MOST_SCREENSHOTS} already`);
}

export function saveScreenshot(files: Files, { extension, pieces }: Screenshot): Input {
  try {
    const name = freeName(files, extension);
    for (const piece of pieces) files.append(name, piece);
    return { type: 'screenshot.saved', name };
  } catch (error) {
    return { type: 'screenshot.failed', cause: (error as Error).message };
  }
}
