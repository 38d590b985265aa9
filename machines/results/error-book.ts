import type { EventOf } from '../events.ts';
import type { ErrorBook } from './results.ts';
import { addTallies, tallyOf } from './tally.ts';

export function joinBooks(first: ErrorBook, second: ErrorBook): ErrorBook {
  const tally = second.tally ? addTallies(first.tally, second.tally) : first.tally;
  return {
    count: first.count + second.count,
    listed: second.listed.length > 0 ? first.listed.concat(second.listed) : first.listed,
    ...(tally && { tally }),
  };
}

export function bookOf({ listed, unlisted, pass, test, at }: EventOf<'errors.found'>): ErrorBook {
  const tally = unlisted ? addTallies(tallyOf(listed), unlisted) : tallyOf(listed);
  return {
    count: tally?.count ?? 0,
    listed: listed.map((mismatch) => ({ ...mismatch, pass, test, atMs: at })),
    ...(tally && { tally }),
  };
}
