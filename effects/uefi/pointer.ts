import type { Pointer, PointerReport } from '../screen/pointer.ts';
import type { Firmware } from './firmware.ts';
import { CRecord } from './record.ts';

/** The state and the mode of either kind of pointer fit in this. */
const RECORD_BYTES = 56;

/** EDK2's own figure, for a driver that gives none. */
const USUAL_COUNTS_PER_MILLIMETRE = 8;

export function createUefiPointer(firmware: Firmware): Pointer {
  const state = new CRecord(RECORD_BYTES);
  const mode = new CRecord(RECORD_BYTES);

  function readSimple(): PointerReport | undefined {
    if (firmware.readSimplePointer(state.bytes, mode.bytes) < 0) return undefined;
    const counts = (axis: number) => state.read32(4 * axis) | 0;
    const along = (axis: number) =>
      counts(axis) / (mode.read64(8 * axis) || USUAL_COUNTS_PER_MILLIMETRE);
    const isPressed = state.read8(12) !== 0;
    return { moves: 'by', x: along(0), y: along(1), wheel: counts(2), isPressed };
  }

  function readAbsolute(): PointerReport | undefined {
    if (firmware.readAbsolutePointer(state.bytes, mode.bytes) < 0) return undefined;
    const along = (axis: number) => {
      const least = mode.read64(8 * axis);
      return (state.read64(8 * axis) - least) / Math.max(1, mode.read64(24 + 8 * axis) - least);
    };
    const isPressed = (state.read32(24) & 1) !== 0;
    return { moves: 'to', x: along(0), y: along(1), wheel: 0, isPressed };
  }

  return { read: () => readSimple() ?? readAbsolute() };
}
