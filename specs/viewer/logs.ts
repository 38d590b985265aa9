import { eventLine } from '../../effects/log/line.ts';
import { parseLine } from '../../effects/log/parse-line.ts';
import { dateTimeAt } from '../../machines/calendar.ts';
import type { RowcallEvent } from '../../machines/events.ts';
import { GIB, KIB } from '../../machines/memory/address.ts';
import { intelMachine } from '../hardware/cpu-models.ts';
import { bios, board, slot, system, withSmbios } from '../hardware/smbios-table.ts';
import { automatic, linesOf, STUCK } from '../rig/logs.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { ddr4 } from '../spd/made-modules.ts';

export const HOSTILE = '</script><img src=x onerror=alert(1)><!--\u001B[2J\u009B31m\u0007\u202E';

/** A failing run on a machine with firmware tables and a CPU that warms and cools. */
export function warmRun(scenario: Scenario = {}) {
  let readCount = 0;
  const tables = [bios('TAINT'), system('TAINT'), board('TAINT', 'TAINT'), slot(0, 8 * GIB)];
  const machine = intelMachine(() => Math.round(62 + 14 * Math.sin(readCount++ / 9)));
  return simulate({
    config: automatic('TSTLIST=2,3', 'NUMPASS=2'),
    cpus: 4,
    sizeBytes: 256 * KIB,
    slowdown: 20_000,
    faults: [STUCK],
    hardware: withSmbios(tables, machine),
    ...scenario,
  });
}

export const eventsIn = (log: string): RowcallEvent[] =>
  linesOf(log)
    .flatMap((line) => parseLine(line.trimEnd()))
    .flatMap((part) => (part.kind === 'intact' ? [part.value as RowcallEvent] : []));

/** One boot's log, with right numbers, dates and checksums. */
export const logOf = (events: readonly RowcallEvent[]): string =>
  events
    .map((event, index) => eventLine(dateTimeAt(events[0], event.at), index + 1, event))
    .join('');

/** Puts the hostile text in each string that came from the hardware of `warmRun`. */
export function tainted(log: string): string {
  const fromHardware = /TAINT|Acme|Box|DIMM A|BANK|^P1$|^0{8}$|Simulated|^CPU$|2020/;
  const taint = (key: string, value: unknown) =>
    typeof value === 'string' && fromHardware.test(value) && !/expected|actual|reread/.test(key)
      ? HOSTILE
      : value;
  const hex = ddr4({ part: '</script><img>\u001B[2J' }).toString('hex').toUpperCase();
  const events = eventsIn(log).map((event) =>
    event.type === 'spd.read' ? { ...event, problem: undefined, dumps: [{ slot: 0, hex }] } : event,
  );
  return logOf(JSON.parse(JSON.stringify(events), taint));
}
