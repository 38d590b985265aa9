import { Follower } from '../../../effects/replay/follower.ts';
import type { Moment, ReplayedRun } from '../../../effects/replay/replayer.ts';
import type { RowcallEvent } from '../../../machines/events.ts';
import type { Snapshot } from '../../../machines/rowcall.ts';
import { eventText } from './event-text.ts';
import { Tracks } from './tracks.ts';

/** No moment is more than this many events away from a kept state. */
const EVENTS_PER_SNAPSHOT = 32;

export interface Entry {
  readonly line: number;
  readonly sequence: number;
  readonly event: RowcallEvent;
  readonly text: string;
  readonly snapshot?: Snapshot;
}

/** One run with what led up to it, or a boot without a run. Another program's run has no entries. */
export class Chapter {
  readonly entries: Entry[] = [];
  readonly tracks = new Tracks();
  /** With its number in the file, from 1. */
  replayed?: ReplayedRun & { readonly number: number };

  get firstLine(): number {
    return this.entries[0]?.line ?? this.replayed?.firstLine ?? 0;
  }

  get spanMs(): readonly [from: number, to: number] {
    const fromMs = this.entries[0]?.event.at ?? 0;
    return [fromMs, Math.max(fromMs + 1, this.entries.at(-1)?.event.at ?? 0)];
  }

  /** A run's start may be the replay's own doing, and then no entry leads to that state. */
  add(moment: Moment, startsRun: boolean): void {
    const { line, sequence, event, snapshot } = moment;
    const isKept = startsRun || this.entries.length % EVENTS_PER_SNAPSHOT === 0;
    const text = eventText(event, snapshot.context);
    this.entries.push({ line, sequence, event, text, snapshot: isKept ? snapshot : undefined });
    this.tracks.add(moment);
  }

  /** The state after an entry. */
  snapshotAt(index: number): Snapshot {
    let kept = index;
    while (kept > 0 && !this.entries[kept]?.snapshot) kept--;
    const follower = new Follower(this.entries[kept]?.snapshot);
    for (const { event } of this.entries.slice(kept + 1, index + 1)) {
      try {
        follower.follow(event);
      } catch {
        // The first replay passed over it too, and named it as damage.
      }
    }
    return follower.snapshot;
  }

  /** The last entry at or before a time, or else the first. */
  indexAt(atMs: number): number {
    let [low, high] = [0, this.entries.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.entries[middle]?.event.at ?? 0) <= atMs) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The nearest entry in one direction whose event is wanted. */
  seek(from: number, direction: 1 | -1, isWanted: (event: RowcallEvent) => boolean) {
    for (let index = from + direction; ; index += direction) {
      const entry = this.entries[index];
      if (!entry) return undefined;
      if (isWanted(entry.event)) return index;
    }
  }

  /** The entries whose type or text holds the phrase, in either case. */
  search(phrase: string): number[] {
    const pattern = new RegExp(phrase.trim().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
    const found: number[] = [];
    this.entries.forEach(({ event, text }, index) => {
      if (pattern.test(event.type) || pattern.test(text)) found.push(index);
    });
    return found;
  }
}
