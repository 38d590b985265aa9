/** DDR5. Each module has a hub with a page register. On any EEPROM, that write ruins byte 11. */

import { generationOf } from '../../../machines/spd/decode.ts';
import type { DumpProblem } from '../../../machines/spd/reading.ts';
import { readByte, readWord, type Smbus } from '../smbus/host.ts';
import { type Device, type Harvest, readBytes } from './eeprom.ts';

const CAPABILITIES = 5;
const PAGE = 11;
const SENSOR_CONFIG = 26;
const TEMPERATURE = 49;
const WINDOW = 0x80;

const PAGE_BYTES = 128;
const PAGE_COUNT = 8;
const MOST_ATTEMPTS = 3;

const hasHubId = ([high, low]: readonly number[]): boolean =>
  high === 0x51 && (low === 0x18 || low === 0x08);

const namesEeprom = (bytes: readonly number[]): boolean =>
  (generationOf(bytes) ?? 'DDR5') !== 'DDR5';

/** `firmwareGenerations` are those that SMBIOS names. Reads only. */
export function isHub(
  bus: Smbus,
  { address, bytes }: Device,
  firmwareGenerations: readonly string[],
): boolean {
  const page = bytes[PAGE];
  if (page === undefined || page >= PAGE_COUNT) return false;
  if (page === 0) {
    return hasHubId(bytes) && generationOf(readBytes(bus, address, WINDOW, 4)) === 'DDR5';
  }
  const isDdr5 = firmwareGenerations.includes('DDR5');
  if (hasHubId(bytes)) return isDdr5 || (firmwareGenerations.length === 0 && !namesEeprom(bytes));
  if (!isDdr5) return false;
  // Away from page 0, a Renesas hub shows nothing but its page register.
  const registers = readBytes(bus, address, 0, WINDOW);
  return (
    registers.length === WINDOW && registers.every((byte, index) => byte === 0 || index === PAGE)
  );
}

function selectPage(bus: Smbus, address: number, page: number): boolean {
  // SPD Write Disable goes by the direction bit, so it lets a process call through as a read.
  const way = bus.writesDisabled
    ? ({ protocol: 'processCall', direction: 'read' } as const)
    : ({ protocol: 'byteData', direction: 'write' } as const);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    if (readByte(bus, address, PAGE) === page) return true;
    bus.transfer({ ...way, address, command: PAGE, data: page });
  }
  return readByte(bus, address, PAGE) === page;
}

function readPages(bus: Smbus, address: number): Device {
  const bytes: number[] = [];
  const cutShort = (problem: DumpProblem): Device => ({ address, bytes, problem });
  for (let page = 0; page < PAGE_COUNT; page++) {
    if (!selectPage(bus, address, page)) {
      return cutShort(bus.writesDisabled ? 'writeDisabled' : 'pagingFailed');
    }
    const contents = readBytes(bus, address, WINDOW, PAGE_BYTES);
    if (contents.length < PAGE_BYTES) return cutShort('readFailed');
    bytes.push(...contents);
  }
  return { address, bytes };
}

export function readHub(bus: Smbus, address: number): Harvest {
  let device: Device;
  let isBack: boolean;
  try {
    device = readPages(bus, address);
  } finally {
    isBack = selectPage(bus, address, 0);
  }
  return { devices: [device], pageStuck: !isBack };
}

/** In sixteenths of a degree and 13 bits, as a JC42 sensor gives it. */
export function readHubSensor(bus: Smbus, address: number): number | undefined {
  const capabilities = readByte(bus, address, CAPABILITIES);
  if (typeof capabilities !== 'number' || !(capabilities & 2)) return undefined;
  const config = readByte(bus, address, SENSOR_CONFIG);
  if (typeof config !== 'number' || config & 1) return undefined;
  const word = readWord(bus, address, TEMPERATURE);
  return typeof word === 'number' ? word & 0x1ffc : undefined;
}
