import { Session, type SessionOptions } from '../effects/loop/session.ts';
import type { View } from '../effects/loop/view.ts';
import type { TextConsole } from '../effects/text-console.ts';
import type { Snapshot } from '../machines/rowcall.ts';
import manifest from '../package.json' with { type: 'json' };
import { createTextDisplay } from './render/text-display.ts';
import { reportFiles } from './report/files.ts';
import { summaryFile } from './report/system-summary.ts';

export interface RowcallOptions
  extends Pick<SessionOptions, 'platform' | 'overrides' | 'stop$' | 'pace'> {
  readonly console?: TextConsole;
  readonly onView?: (view: View) => void;
}

/** The whole program, on any platform. */
export function runRowcall({ console, onView, ...options }: RowcallOptions): Promise<Snapshot> {
  const display = console && createTextDisplay(console);
  const show = (view: View): void => {
    display?.(view);
    onView?.(view);
  };
  return new Session({
    ...options,
    version: manifest.version,
    reportFiles,
    summaryFile,
    show,
  }).run();
}
