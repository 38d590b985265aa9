import type { Findings } from '../../machines/results/mismatch.ts';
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
import { describeSystem } from './system.ts';
import { BOOT_CPU_ALONE, readTopology } from './topology.ts';
import { createUefiWorkers } from './workers.ts';

/** `probe` comes once, before the CPUs, the engine or the start-up findings are used. */
export function createUefiPlatform(firmware: Firmware = hostFirmware()): Platform {
  const clock = createUefiClock(firmware);
  const { engine, moveIn } = createUefiEngine(firmware);
  let topology = BOOT_CPU_ALONE;
  let startupFindings: Findings = { listed: [] };

  return {
    kind: 'uefi',
    bits: firmware.pointerBits(),
    clock,
    files: createUefiFiles(firmware),
    memory: createUefiMemory(firmware, () => startupFindings),
    cpus: createUefiWorkers(firmware, clock, () => topology),
    engine,
    keyboard: createUefiKeyboard(firmware),
    meter: createUefiMeter(firmware),
    hardware: createUefiHardware(firmware, () => topology.bootCpu),
    armTrigger: () => firmware.engineArmTrigger(),
    probe(multiprocessor) {
      if (multiprocessor) topology = readTopology(firmware);
      startupFindings = moveIn(topology);
      return describeSystem(firmware, topology);
    },
    exit(exit) {
      if (exit.how !== 'return') return void firmware.reset(RESET[exit.how]);
      restoreConsole(firmware);
      firmware.setExitStatus(exit.status);
    },
  };
}
