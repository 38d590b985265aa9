import type { Row } from '../frame.ts';
import { text } from '../layout/spans.ts';

/** A key cap and what it does. A click on either stands for `key`. */
export function keyHint(cap: string, meaning: string, key?: string): Row {
  const action = key === undefined ? undefined : { key };
  return [text(` ${cap} `, 'key', action), text(` ${meaning}`, 'dim', action)];
}
