import { describeMismatch, describeRange } from '../../../effects/log/phrases.ts';
import type { Context } from '../../../machines/context.ts';
import type { RowcallEvent } from '../../../machines/events.ts';
import { testTitle } from '../../../machines/plans/catalogue.ts';

/** Errors that were all seen before are no news. */
export const tellsOfFault = (event: RowcallEvent): boolean =>
  event.type === 'step.stalled' ||
  (event.type === 'ecc.found' && event.entries.some(({ error }) => error)) ||
  (event.type === 'errors.found' && (event.listed.length > 0 || event.unlisted !== undefined));

/** An event in one line, to read and to search. Addresses are hexadecimal, as on the screen. */
export function eventText(event: RowcallEvent, { config }: Context): string {
  switch (event.type) {
    case 'test.started':
      return `pass ${event.pass}, ${testTitle(event.test, config.customTests)}`;
    case 'step.started': {
      const kinds = [...new Set(event.sweeps.map(({ kind }) => kind))].join(', ');
      return `sweep ${event.firstSweep + 1}: ${kinds}`;
    }
    case 'step.finished':
      return event.reached ? '' : 'aborted';
    case 'errors.found':
      return [
        ...event.listed.map((error) =>
          describeMismatch(event.test, error).replace('Address: ', 'Address: 0x'),
        ),
        ...(event.unlisted ? [`${event.unlisted.count} not listed`] : []),
        ...(event.repeats ? [`${event.repeats} seen before`] : []),
      ].join('; ');
    case 'memory.requested':
    case 'memory.claimed':
    case 'fence.requested':
      return event.ranges.map(describeRange).join(', ');
    case 'temperatures.read':
      return event.readings.map(({ sensor, celsius }) => `${sensor} ${celsius} °C`).join(', ');
    default:
      return Object.entries(event)
        .filter(([field]) => field !== 'type' && field !== 'at')
        .map(([field, value]) => `${field}: ${JSON.stringify(value)}`)
        .join(', ');
  }
}
