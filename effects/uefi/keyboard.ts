import type { Keyboard } from '../platform.ts';
import type { Firmware } from './firmware.ts';

/** By UEFI scan code, from 1. */
const SCAN_CODE_NAMES = [
  ...['ArrowUp', 'ArrowDown', 'ArrowRight', 'ArrowLeft'],
  ...['Home', 'End', 'Insert', 'Delete', 'PageUp', 'PageDown'],
  ...Array.from({ length: 12 }, (_, index) => `F${index + 1}`),
  'Escape',
];

const CONTROL_NAMES: Readonly<Record<string, string>> = {
  '\b': 'Backspace',
  '\t': 'Tab',
  '\r': 'Enter',
  '\x1b': 'Escape',
  '\x7f': 'Backspace',
};

function nameOf(scanCode: number, character: string): string | undefined {
  if (scanCode !== 0) return SCAN_CODE_NAMES[scanCode - 1];
  return CONTROL_NAMES[character] ?? (character >= ' ' ? character : undefined);
}

export function createUefiKeyboard(firmware: Firmware): Keyboard {
  return {
    read() {
      const key = firmware.readKey();
      return key < 0 ? undefined : nameOf(key >>> 16, String.fromCharCode(key & 0xffff));
    },
  };
}
