import { followStickLog } from '../../../../effects/qemu/stick-log.ts';
import type { Ending, VirtualMachine } from '../../../../effects/qemu/virtual-machine.ts';
import { print, printWarning } from '../../terminal.ts';

const CONTROL_C = 0x03;
const ENTER_OWN_SCREEN = '\x1b[?1049h';
/** Plain colours, a visible cursor, and the screen as the user left it. */
const LEAVE_OWN_SCREEN = '\x1b[0m\x1b[?25h\x1b[?1049l';

const LOG_POLL_MS = 500;
/** A test redraws its clock every second, so this much silence means a hang or a prompt. */
const LONGEST_SILENCE_SECONDS = 120;

/** Gives the terminal to the guest until it ends, or Ctrl-C cuts its power. */
export async function attendOnTerminal(machine: VirtualMachine): Promise<Ending> {
  const { stdin, stdout } = process;
  const forward = (keys: Buffer): void => {
    if (keys.includes(CONTROL_C)) void machine.cutPower();
    else machine.type(keys);
  };
  stdin.setRawMode(true).on('data', forward).resume();
  stdout.write(ENTER_OWN_SCREEN);
  machine.serial.subscribe((text) => stdout.write(text));
  try {
    return await machine.ended;
  } finally {
    stdout.write(LEAVE_OWN_SCREEN);
    stdin.off('data', forward).pause().setRawMode(false);
  }
}

/** A pipe cannot show a screen, so this prints the lines of the log that are meant for people. */
export async function attendByLog(machine: VirtualMachine, stickPath: string): Promise<Ending> {
  const newLines = followStickLog(stickPath);
  const printNewLines = (): void =>
    print(...newLines().filter((line) => !line.includes('[EVENT]')));
  const poll = setInterval(printNewLines, LOG_POLL_MS);
  const silence = setTimeout(() => {
    printWarning(
      `the machine has shown nothing for ${LONGEST_SILENCE_SECONDS} s; cutting its power`,
    );
    void machine.cutPower();
  }, LONGEST_SILENCE_SECONDS * 1000);
  machine.serial.subscribe(() => silence.refresh());

  const ending = await machine.ended;
  clearInterval(poll);
  clearTimeout(silence);
  printNewLines();
  return ending;
}
