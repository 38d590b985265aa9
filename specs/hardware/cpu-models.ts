/** The registers through which CPUs tell their temperature. Each asks `celsius` at every read. */

import type { PciAddress } from '../../effects/hardware/hardware.ts';
import { FakeMachine } from './fake-machine.ts';

type Celsius = () => number;

export const VENDOR = { intel: 0x756e6547, amd: 0x68747541 } as const;

export function intelMachine(celsius: Celsius, limitCelsius = 100, machine = new FakeMachine()) {
  const below = (margin = 0) => BigInt(Math.max(0, limitCelsius - celsius() + margin)) << 16n;
  for (const processor of machine.processors) {
    processor
      .setCpuid(0, [0x20, VENDOR.intel, 0, 0])
      .setCpuid(1, [0x0009_0672, 0, 0, 0])
      .setCpuid(6, [0x41, 0, 0, 0])
      .plugMsr(0x1a2, BigInt(limitCelsius) << 16n)
      // This core is 3 degrees cooler than the hottest.
      .plugMsr(0x19c, { read: () => (1n << 31n) | below(3) })
      .plugMsr(0x1b1, { read: () => 0x0800_0000n | below() });
  }
  return machine;
}

export interface AmdModel {
  /** EAX of CPUID leaf 1. */
  readonly signature: number;
  readonly control: () => number;
  /** Where the register lies behind the root complex. Without it, it is in the north bridge. */
  readonly window?: { readonly offset: number; readonly index: number };
  readonly pciVendor?: number;
}

export const ZEN = { signature: 0x00a2_0f10, window: { offset: 0x60, index: 0x5_9800 } };

export const IDLE_INDEX = 0x1234;

export function amdMachine({ signature, control, window, pciVendor = 0x1022 }: AmdModel) {
  const machine = new FakeMachine();
  machine.bootProcessor.setCpuid(0, [0x10, VENDOR.amd, 0, 0]).setCpuid(1, [signature, 0, 0, 0]);
  let index = IDLE_INDEX;
  const address: PciAddress = window ? [0, 0, 0] : [0, 0x18, 3];
  return machine.plugPci(address, {
    read(offset) {
      if (offset === 0) return pciVendor;
      if (!window) return offset === 0xa4 ? control() : 0;
      if (offset === window.offset) return index;
      return offset === window.offset + 4 && index === window.index ? control() : 0;
    },
    write(offset, bytes, value) {
      if (pciVendor !== 0x1022 || offset !== window?.offset || bytes !== 4) {
        throw new Error(`Unsafe write at ${offset}`);
      }
      index = value;
    },
  });
}
