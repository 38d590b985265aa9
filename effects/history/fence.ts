import type { Input } from '../../machines/events.ts';
import { clip, merge, type Range, subtract } from '../../machines/memory/ranges.ts';
import { claimAll } from '../loop/claim.ts';
import type { Memory } from '../platform.ts';

/** Marks what it can as unusable. A page that the firmware or Rowcall itself holds is refused. */
export function applyFence(memory: Memory, wanted: readonly Range[]): Input {
  const marked = memory
    .map()
    .flatMap(([start, end, kind]) => (kind === 'unusable' ? clip(wanted, [start, end]) : []));
  const claim = (range: Range): boolean => memory.fence?.(range) ?? false;
  const fenced = merge([...marked, ...claimAll({ claim }, subtract(wanted, marked)).ranges]);
  return { type: 'fence.applied', fenced, refused: subtract(wanted, fenced) };
}
