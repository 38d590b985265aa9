import type { MachineOptions } from '../../../../effects/qemu/arguments.ts';
import {
  type Ending,
  StartError,
  VirtualMachine,
} from '../../../../effects/qemu/virtual-machine.ts';
import { InputError } from '../../command.ts';
import { stoppingOnSignals } from '../../signals.ts';
import { printWarning } from '../../terminal.ts';
import { attendByLog, attendOnTerminal } from './console.ts';

type MachineWithStick = MachineOptions & { readonly stickPath: string };

/** Runs the machine to its end. /dev/kvm can open and still not work, as in some nested guests. */
export async function runMachine(options: MachineWithStick, hasTerminal: boolean): Promise<Ending> {
  try {
    return await runOnce(options, hasTerminal);
  } catch (error) {
    if (!(error instanceof StartError)) throw error;
    if (options.accelerator !== 'kvm') throw new InputError(error.message);
    printWarning(`KVM failed (${error.message}); using software emulation`);
    return runMachine({ ...options, accelerator: 'tcg' }, hasTerminal);
  }
}

async function runOnce(options: MachineWithStick, hasTerminal: boolean): Promise<Ending> {
  const machine = await VirtualMachine.start(options);
  const ending = await stoppingOnSignals(
    () => void machine.cutPower(),
    () => (hasTerminal ? attendOnTerminal(machine) : attendByLog(machine, options.stickPath)),
  );
  if (ending !== 'crashed') return ending;
  if (options.accelerator === 'kvm') throw new StartError(machine.complaint);
  printWarning(`QEMU failed: ${machine.complaint}`);
  return ending;
}
