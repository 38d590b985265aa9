import type { Findings } from '../../machines/results/mismatch.ts';
import { readNodes } from '../hardware/acpi/srat.ts';
import type { Platform } from '../platform.ts';
import { createUefiClock } from './clock.ts';
import { restoreConsole } from './console.ts';
import { createUefiEngine } from './engine.ts';
import { createUefiFiles } from './files.ts';
import { type Firmware, hostFirmware, RESET } from './firmware.ts';
import { createUefiHardware } from './hardware.ts';
import { createUefiKeyboard } from './keyboard.ts';
import { createUefiMemory } from './memory.ts';
import { createUefiMeter } from './meter.ts';
import { createUefiNetwork } from './network.ts';
import { describeSystem } from './system.ts';
import { BOOT_CPU_ALONE, readTopology } from './topology.ts';
import { createUefiWorkers } from './workers.ts';

/** `probe` comes once, before the CPUs, the engine or the start-up findings are used. */
export function createUefiPlatform(firmware: Firmware = hostFirmware()): Platform {
  const clock = createUefiClock(firmware);
  let topology = BOOT_CPU_ALONE;
  let startupFindings: Findings = { listed: [] };
  const cpus = createUefiWorkers(firmware, clock, () => topology);
  const { engine, moveIn } = createUefiEngine(firmware, cpus.work);
  const hardware = createUefiHardware(firmware, () => topology.bootCpu);

  return {
    kind: 'uefi',
    bits: firmware.pointerBits(),
    clock,
    files: createUefiFiles(firmware),
    network: createUefiNetwork(firmware),
    memory: createUefiMemory(firmware, () => startupFindings, cpus.hasStray),
    cpus,
    engine,
    keyboard: createUefiKeyboard(firmware),
    meter: createUefiMeter(firmware),
    hardware,
    armTrigger: () => firmware.engineArmTrigger(),
    probe(multiprocessor) {
      if (multiprocessor) topology = readTopology(firmware);
      startupFindings = moveIn(topology);
      const nodes = readNodes(hardware, topology.processors);
      return { ...describeSystem(firmware, topology), ...(nodes && { nodes }) };
    },
    exit(exit) {
      cpus.stop();
      if (exit.how !== 'return') return void firmware.reset(RESET[exit.how]);
      restoreConsole(firmware);
      firmware.setExitStatus(exit.status);
    },
  };
}
