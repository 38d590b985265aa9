import { hexDigits } from '../../../machines/memory/address.ts';
import type { Hardware, PciAddress } from '../hardware.ts';
import { type Controller, Host, type Smbus, STATUS, waitUntil } from './host.ts';

const PLACES: readonly PciAddress[] = [
  [0, 0x1f, 3],
  [0, 0x1f, 4],
  [0x80, 0x1f, 4],
];

const INTEL = 0x8086;
const SMBUS_CLASS = 0x0c05;

const PCI_COMMAND = 0x04;
const IO_DECODE = 0x01;
const PCI_BASE = 0x20;
const HOST_CONFIG = 0x40;
const HOST_ENABLE = 0x01;
const SMI_AND_RAW_I2C = 0x06;
const SPD_WRITE_DISABLE = 0x10;

const IN_USE = 0x40;
const BYTE_DONE = 0x80;
const AUXILIARY_CONTROL = 0x0d;
const CRC_AND_BUFFER = 0x03;

/** Runs `work` with a PCI register changed. */
function withRegister<Result>(
  hardware: Hardware,
  [place, offset]: readonly [PciAddress, number],
  change: (value: number) => number,
  work: (before: number) => Result,
): Result {
  const before = hardware.readPci(place, offset, 1);
  if (change(before) === before) return work(before);
  hardware.writePci(place, offset, 1, change(before));
  try {
    return work(before);
  } finally {
    hardware.writePci(place, offset, 1, before);
  }
}

function withLock<Result>(hardware: Hardware, host: Host, work: (bus: Smbus) => Result) {
  // The read that finds the lock free takes it. Earlier software may have kept it for good, so an
  // idle bus is used even without it.
  const isOurs = waitUntil(hardware, () => !(host.read(STATUS) & IN_USE));
  let wasUsed = false;
  try {
    return host.lend((bus) => {
      wasUsed = true;
      // The firmware's last block transfer may have left this set, and it holds the bus's clock.
      host.write(STATUS, BYTE_DONE);
      const auxiliary = host.read(AUXILIARY_CONTROL);
      host.write(AUXILIARY_CONTROL, auxiliary & ~CRC_AND_BUFFER);
      try {
        return work(bus);
      } finally {
        host.write(AUXILIARY_CONTROL, auxiliary);
      }
    });
  } finally {
    if (isOurs || wasUsed) host.write(STATUS, IN_USE);
  }
}

export function findI801(hardware: Hardware): Controller | undefined {
  const place = PLACES.find(
    (each) =>
      hardware.readPci(each, 0, 2) === INTEL && hardware.readPci(each, 0x0a, 2) === SMBUS_CLASS,
  );
  if (!place) return undefined;
  return {
    name: `Intel i801 (8086:${hexDigits(hardware.readPci(place, 2, 2), 4)})`,
    portCount: 1,
    use(_port, work) {
      const bar = hardware.readPci(place, PCI_BASE, 2);
      const base = bar & 0xffe0;
      if (!(bar & 1) || base === 0 || base === 0xffe0) return 'controllerOff';
      const polled = (config: number) => (config | HOST_ENABLE) & ~SMI_AND_RAW_I2C;
      const decoding = (command: number) => command | IO_DECODE;
      return withRegister(hardware, [place, PCI_COMMAND], decoding, () =>
        withRegister(hardware, [place, HOST_CONFIG], polled, (config) => {
          const host = new Host(hardware, base, (config & SPD_WRITE_DISABLE) !== 0);
          return withLock(hardware, host, work);
        }),
      );
    },
  };
}
