// Two testers in the same emulated PC, one after the other. Only Rowcall's time includes the
// firmware's start.
import { readFileSync } from 'node:fs';
import { MIB } from '../../machines/memory/address.ts';
import { totalBytes } from '../../machines/memory/ranges.ts';
import { type GuestOptions, withGuest } from '../rig/boot.ts';
import { UNATTENDED } from '../rig/configs.ts';
import { eventsOf } from '../rig/replayed.ts';
import type { Figures } from './figures.ts';

const MACHINE = { memoryMiB: 128, cpus: 2 };
const RIVAL_PATH = '/boot/memtest86+x64.efi';
const RIVAL = 'Memtest86+ to bit fade';
const OURS = 'QEMU, tests 0 to 9';

const secondsSince = (startMs: number) => (performance.now() - startMs) / 1000;

function raceRowcall(): Promise<{ seconds: number; testedBytes: number }> {
  const config = { ...UNATTENDED, TSTLIST: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] };
  return withGuest({ ...MACHINE, config }, async (guest) => {
    const startMs = performance.now();
    await guest.waitForSerial('PASS: no errors found');
    const seconds = secondsSince(startMs);
    const { log } = await guest.finish();
    if (eventsOf(log, 'run.planned')[0]?.cpus.length !== MACHINE.cpus) {
      throw new Error(`Rowcall did not use both CPUs:\n${log}`);
    }
    const testedBytes = totalBytes(eventsOf(log, 'memory.claimed')[0]?.ranges ?? []);
    return { seconds, testedBytes };
  });
}

/** Only a shell can pass it the option that copies its screen to the serial port. */
function raceRival(): Promise<number> {
  const rootFiles = {
    'RIVAL.EFI': readFileSync(RIVAL_PATH),
    'startup.nsh': Buffer.from('fs0:\\RIVAL.EFI console=ttyS0,115200 nopause\r\n'),
  };
  const options: GuestOptions = { ...MACHINE, programFiles: {}, rootFiles };
  return withGuest(options, async (guest) => {
    await guest.waitForSerial('RIVAL.EFI');
    const startMs = performance.now();
    await guest.waitForSerial('Bit fade test');
    if (!guest.serial.includes(`SMP: ${MACHINE.cpus}T (PAR)`)) {
      throw new Error(`Memtest86+ did not use both CPUs:\n${guest.describe()}`);
    }
    return secondsSince(startMs);
  });
}

export async function measureRace(figures: Figures): Promise<void> {
  const ours = await raceRowcall();
  const theirs = await raceRival();
  figures.addTime(
    OURS,
    MACHINE.cpus,
    `from power-on, on ${Math.round(ours.testedBytes / MIB)} MiB,`,
    ours.seconds,
  );
  figures.addTime(RIVAL, MACHINE.cpus, 'from its start', theirs);
  figures.addRatio(OURS, MACHINE.cpus, RIVAL, [theirs / ours.seconds], 1);
}
