import { dateTimeAt } from '../../../../machines/calendar.ts';
import type { Boot, RowcallEvent } from '../../../../machines/events.ts';
import { tellsOfFault } from '../../recording/event-text.ts';
import type { Position } from '../player.tsx';

const STOPS = [
  ['Test', ({ type }: RowcallEvent) => type === 'test.started'],
  ['Error', tellsOfFault],
] as const;

export function Controls({ chapter, index, goTo, boot }: Position & { boot: Boot }) {
  const { entries } = chapter;
  const entry = entries[index];
  const button = (label: string, sign: string, target?: number) => (
    <button
      type="button"
      aria-label={label}
      title={label}
      disabled={target === undefined || target === index || !entries[target]}
      onClick={() => goTo(target)}
    >
      {sign}
    </button>
  );
  const pair = (name: string, back?: number, ahead?: number) => (
    <span class="pair" key={name}>
      {button(`Previous ${name.toLowerCase()}`, '‹', back)}
      {name}
      {button(`Next ${name.toLowerCase()}`, '›', ahead)}
    </span>
  );
  return (
    <div class="card controls">
      {button('First event', 'Start', 0)}
      {pair('Event', index - 1, index + 1)}
      {STOPS.map(([name, isStop]) =>
        pair(name, chapter.seek(index, -1, isStop), chapter.seek(index, 1, isStop)),
      )}
      {button('Last event', 'End', entries.length - 1)}
      {entry && (
        <span class="now" role="status">
          <b>{entry.event.type}</b> event {entry.sequence}, line {entry.line},{' '}
          {dateTimeAt(boot, entry.event.at)}
        </span>
      )}
    </div>
  );
}
