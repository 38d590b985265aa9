import { join } from 'node:path';
import type { MachineOptions } from '../../effects/qemu/arguments.ts';
import { VirtualMachine } from '../../effects/qemu/virtual-machine.ts';
import { MIB } from '../../machines/memory/address.ts';
import { Guest, type Outcome } from './guest.ts';
import { type Alias, GuestRam, type StuckBit } from './guest-ram.ts';
import { removeScratchFolder, scratchFolder } from './scratch.ts';
import { makeStick, type StickOptions } from './stick.ts';

/** With `stickPath`, the guest boots that image as it is, and leaves its writes in it. */
export interface GuestOptions extends StickOptions, Partial<Omit<MachineOptions, 'accelerator'>> {
  /** Held from power-on, so they must lie where the firmware keeps nothing. */
  stuckBits?: StuckBit[];
  alias?: Alias;
  /** The stick is not plugged in. */
  isDiskless?: boolean;
  /** The scenario fails when it takes longer. */
  limitSeconds?: number;
}

/** Boots a guest for the length of a scenario, and leaves nothing behind however that ends. */
export async function withGuest<Result>(
  options: GuestOptions,
  scenario: (guest: Guest) => Promise<Result>,
): Promise<Result> {
  const { memoryMiB = 256, cpus = 2, stuckBits, alias, limitSeconds = 300 } = options;
  const folder = scratchFolder();
  const ram = stuckBits || alias ? new GuestRam(memoryMiB * MIB, alias) : undefined;
  let machine: VirtualMachine | undefined;
  try {
    const stickPath = options.stickPath ?? join(folder, 'stick.img');
    if (!options.stickPath) makeStick(stickPath, options);
    for (const stuckBit of stuckBits ?? []) ram?.hold(stuckBit);
    machine = await VirtualMachine.start({
      ...options,
      stickPath: options.isDiskless ? undefined : stickPath,
      memoryMiB,
      cpus,
      // Never KVM: specs run the hammer tests, which must not reach real RAM.
      accelerator: 'tcg',
      extraArguments: [...(ram?.qemuArguments ?? []), ...(options.extraArguments ?? [])],
    });
    const guest = new Guest(machine, stickPath, ram);
    return await withinLimit(scenario(guest), limitSeconds, guest);
  } finally {
    await machine?.cutPower();
    await ram?.dispose();
    removeScratchFolder(folder);
  }
}

/** For a config that ends by itself. */
export function bootToEnd(options: GuestOptions): Promise<Outcome> {
  return withGuest(options, (guest) => guest.finish());
}

function withinLimit<Result>(
  work: Promise<Result>,
  seconds: number,
  guest: Guest,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const giveUp = () => reject(new Error(`No end after ${seconds} s\n${guest.describe()}`));
    const timer = setTimeout(giveUp, seconds * 1000);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
