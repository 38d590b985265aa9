/** A script for the firmware, in Rowcall's place. It asks for what the program itself avoids. */

import { encodeUtf8 } from '../../effects/text/encode.ts';
import { createUefiPlatform } from '../../effects/uefi/platform.ts';

const APIC_BASE = 0x1b;
const SYSENTER_STACK = 0x175;
/** QEMU ignores MSRs that it lacks, but faults on the upper half of this one. */
const PROTECTION_KEYS = 0x6e1;

const platform = createUefiPlatform();
const { hardware, cpus, files } = platform;
platform.probe(true);

const answersBeforeStart = hardware.processor(1) !== undefined;
cpus.start([0, 1]);
const processors = [0, 1].map((cpu) => {
  const processor = hardware.processor(cpu);
  return {
    apicId: processor.cpuid(1)[1] >>> 24,
    takesBadWrite: processor.writeMsr(PROTECTION_KEYS, 1n << 40n),
    takesGoodWrite: processor.writeMsr(SYSENTER_STACK, 0x1234_5678n),
    readBack: processor.readMsr(SYSENTER_STACK).toString(16),
    isBootCpu: (processor.readMsr(APIC_BASE) & 0x100n) !== 0n,
  };
});
cpus.stop();
hardware.writePort(0x70, 1, 0x0d);
hardware.stall(10);

const answers = {
  answersBeforeStart,
  processors,
  answersAfterStop: hardware.processor(1) !== undefined,
  smbusDevice: hardware.readPci([0, 0x1f, 3], 2, 2),
  absentDevice: hardware.readPci([0, 0x1d, 7], 0, 4),
  clockBattery: hardware.readPort(0x71, 1),
  timerVendor: Number(hardware.readRegister(0xfed0_0000, 4) >> 16n),
  acpiSignature: String.fromCharCode(...hardware.readMemory(hardware.findTable('acpi'), 8)),
  readsUnmapped: hardware.readMemory(2 ** 46, 16) !== undefined,
};
files.write('answers.json', encodeUtf8(JSON.stringify(answers)));
platform.exit({ how: 'powerOff' });
