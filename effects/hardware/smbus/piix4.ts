/** Intel's PIIX4, and the AMD and Hygon controllers that descend from it. */

import { hexDigits } from '../../../machines/memory/address.ts';
import type { Hardware, PciAddress } from '../hardware.ts';
import { type Controller, Host, waitUntil } from './host.ts';

const AMD_PLACE: PciAddress = [0, 0x14, 0];
const PIIX4_PLACES: readonly PciAddress[] = [
  [0, 1, 3],
  [0, 7, 3],
];

const PM_INDEX = 0xcd6;
const PM_DATA = 0xcd7;
const PM_WINDOW = 0xfed80300;

const SEMAPHORE = 8;
const TAKE = 0x10;
const RELEASE = 0x20;

interface PmRegisters {
  read(index: number): number;
  write(index: number, value: number): void;
}

interface Layout {
  readonly pm: PmRegisters;
  /** 0 when the controller is off. */
  readonly base: number;
  /** Where the two bits that select a port lie. */
  readonly select: readonly [index: number, shift: number];
}

const pmByPorts = (hardware: Hardware): PmRegisters => ({
  read(index) {
    hardware.writePort(PM_INDEX, 1, index);
    return hardware.readPort(PM_DATA, 1);
  },
  write(index, value) {
    hardware.writePort(PM_INDEX, 1, index);
    hardware.writePort(PM_DATA, 1, value);
  },
});

const pmByWindow = (hardware: Hardware): PmRegisters => ({
  read: (index) => Number(hardware.readRegister(PM_WINDOW + index, 1)),
  write: (index, value) => hardware.writeRegister(PM_WINDOW + index, 1, BigInt(value)),
});

function idOf(hardware: Hardware, place: PciAddress): string {
  return [0, 2].map((offset) => hexDigits(hardware.readPci(place, offset, 2), 4)).join(':');
}

function baseOf(pm: PmRegisters, isRecent: boolean): number {
  const low = pm.read(isRecent ? 0x00 : 0x2c);
  const high = pm.read(isRecent ? 0x01 : 0x2d);
  if (high === 0xff || !(low & (isRecent ? 0x10 : 0x01))) return 0;
  return (high << 8) | (isRecent ? 0 : low & 0xe0);
}

function layoutOf(hardware: Hardware, id: string, revision: number): Layout | undefined {
  // Later Zen parts may have the index ports switched off.
  const pm = id === '1022:790B' && revision >= 0x51 ? pmByWindow(hardware) : pmByPorts(hardware);
  switch (id) {
    case '1002:4385':
      return { pm, base: baseOf(pm, false), select: [pm.read(0x2f) & 1 ? 0x2e : 0x2c, 1] };
    case '1022:780B':
      return { pm, base: baseOf(pm, revision >= 0x41), select: [0x2e, 1] };
    case '1022:790B':
      return { pm, base: baseOf(pm, revision >= 0x49), select: [0x02, 3] };
    case '1D94:790B':
      return { pm, base: baseOf(pm, true), select: [0x02, 3] };
    default:
      return undefined;
  }
}

const singlePort = (hardware: Hardware, place: PciAddress): Controller => ({
  name: `PIIX4 (${idOf(hardware, place)})`,
  portCount: 1,
  use(_port, work) {
    const base = hardware.readPci(place, 0x90, 2) & 0xfff0;
    const isOn = base !== 0 && hardware.readPci(place, 0xd2, 1) & 1;
    return isOn ? new Host(hardware, base).lend(work) : 'controllerOff';
  },
});

const switchedPorts = (hardware: Hardware, id: string, layout: Layout): Controller => ({
  name: `AMD FCH (${id})`,
  portCount: 2,
  use(port, work) {
    const { pm, base, select } = layout;
    if (base === 0) return 'controllerOff';
    const host = new Host(hardware, base);
    // The embedded controller shares these ports.
    const isOurs = waitUntil(hardware, () => {
      host.write(SEMAPHORE, host.read(SEMAPHORE) | TAKE);
      return (host.read(SEMAPHORE) & TAKE) !== 0;
    });
    if (!isOurs) return 'busBusy';
    const [index, shift] = select;
    try {
      return host.lend((bus) => {
        const before = pm.read(index);
        pm.write(index, (before & ~(3 << shift)) | (port << shift));
        try {
          return work(bus);
        } finally {
          pm.write(index, before);
        }
      });
    } finally {
      host.write(SEMAPHORE, host.read(SEMAPHORE) | RELEASE);
    }
  },
});

export function findPiix4(hardware: Hardware): Controller | undefined {
  const id = idOf(hardware, AMD_PLACE);
  const revision = hardware.readPci(AMD_PLACE, 8, 1);
  if (id === '1002:4385' && revision < 0x40) return singlePort(hardware, AMD_PLACE);
  const layout = layoutOf(hardware, id, revision);
  if (layout) return switchedPorts(hardware, id, layout);
  const place = PIIX4_PLACES.find((each) => idOf(hardware, each) === '8086:7113');
  return place && singlePort(hardware, place);
}
