/** How soon the boot file answers keys while it tests, by the guest's own clock. */
import { withGuest } from '../rig/boot.ts';
import { UNATTENDED } from '../rig/configs.ts';
import { eventsOf } from '../rig/replayed.ts';
import { median } from './figures.ts';

const TARGET_MS = 100;

/** Each opens or closes the dialog. */
const KEYS = 'c0'.repeat(12);

/**
 * The keys all wait at once, and the program takes one in each turn. So the time between two is a
 * whole turn: testing, the event, the new screen and the log. No key can wait longer for its answer.
 */
function turnsMs(cpus: number): Promise<number[]> {
  const config = { ...UNATTENDED, TSTLIST: 5, NUMPASS: 99 };
  // One nanosecond for each instruction, whatever the host. QEMU cannot run two CPUs so in good time.
  const extraArguments = cpus === 1 ? ['-icount', 'shift=0,sleep=off'] : [];
  return withGuest({ cpus, config, extraArguments, limitSeconds: 240 }, async (guest) => {
    await guest.waitForLog('"step.started"');
    guest.machine.type(Buffer.from(`${KEYS}c2`));
    await guest.waitForLog('"run.finished"');
    const times = eventsOf(guest.log, 'key.pressed').map(({ at }) => at);
    return times.slice(1).map((at, index) => at - times[index]);
  });
}

for (const cpus of [1, 2]) {
  const turns = await turnsMs(cpus);
  const longest = Math.max(...turns);
  console.log(
    `CPUs: ${cpus}. Keys: ${turns.length}. Median ${median(turns)} ms, longest ${longest} ms.`,
  );
  // With two CPUs the clock is the host's, and mostly times the emulator.
  if (cpus === 1 && longest > TARGET_MS) process.exitCode = 1;
}
