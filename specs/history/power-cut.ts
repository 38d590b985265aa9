import { KIB } from '../../machines/memory/address.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';

export const SMALL = { sizeBytes: 64 * KIB };

export const withLog = (log: string): Scenario => ({ files: { 'MemTest86.log': log } });

/** Boots, and returns the log as the stick holds it when a new line first matches `last`. */
export async function logCutAt(last: RegExp, scenario: Scenario): Promise<string> {
  const oldLength = scenario.files?.['MemTest86.log']?.length ?? 0;
  const { log } = await simulate({ ...SMALL, ...scenario });
  const offset = log.slice(oldLength).search(last);
  if (offset < 0) throw new Error(`The boot never logged ${last}`);
  // The log reaches the stick before each event's commands run, and so before the next event.
  const next = log.indexOf(' - [EVENT]', oldLength + offset);
  return log.slice(0, log.lastIndexOf('\n', next) + 1);
}

export const inTest = (test: number, pass = 1) =>
  new RegExp(`"test.started","pass":${pass},"index":\\d+,"test":${test},`);
