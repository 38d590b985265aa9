import { Session, type SessionOptions } from '../effects/loop/session.ts';
import type { View } from '../effects/loop/view.ts';
import type { Graphics } from '../effects/screen/graphics.ts';
import type { TextConsole } from '../effects/text-console.ts';
import type { Snapshot } from '../machines/rowcall.ts';
import manifest from '../package.json' with { type: 'json' };
import { Display } from './render/display.ts';
import { graphExporter } from './report/benchmark/export.ts';
import { reportFiles } from './report/files.ts';
import { spdFiles } from './report/spd-files.ts';
import { statusOf } from './report/status.ts';
import { summaryFile } from './report/system-summary.ts';

export interface RowcallOptions
  extends Pick<SessionOptions, 'platform' | 'overrides' | 'stop$' | 'pace'> {
  readonly console?: TextConsole;
  readonly graphics?: Graphics;
  readonly onView?: (view: View) => void;
}

/** The whole program, on any platform. */
export function runRowcall({
  console,
  graphics,
  onView,
  ...options
}: RowcallOptions): Promise<Snapshot> {
  const display = new Display(console, graphics);
  const show = (view: View): void => {
    display.show(view);
    onView?.(view);
  };
  return new Session({
    ...options,
    platform: display.withPointer(options.platform),
    screenshot: () => display.screenshot(),
    version: manifest.version,
    reportFiles,
    spdFiles,
    summaryFile,
    statusOf,
    exportGraph: graphExporter(graphics?.canvas),
    show,
  }).run();
}
