import { CPU_SENSOR, type Reading } from '../../machines/hardware/temperatures.ts';
import { identityOf, leafOf } from './cpu-identity.ts';
import type { Hardware, PciAddress, Processor } from './hardware.ts';
import type { Thermometer } from './thermometer.ts';

const MSR = { coreStatus: 0x19c, target: 0x1a2, packageStatus: 0x1b1 } as const;
const HAS = { coreSensor: 1 << 0, packageSensor: 1 << 6 } as const;
const USUAL_INTEL_LIMIT_CELSIUS = 100;

const ROOT_COMPLEX: PciAddress = [0, 0, 0];
const NORTH_BRIDGE: PciAddress = [0, 0x18, 3];
const AMD_PCI_VENDORS = [0x1022, 0x1d94];
const NO_ANSWER = 0xffff_ffff;

/** AMD's CPUs do not tell theirs. */
const AMD_LIMIT_CELSIUS = 95;

/** These report more than they measure, to drive the fan harder. */
const ZEN_OFFSETS: readonly (readonly [name: RegExp, celsius: number])[] = [
  [/Ryzen [57] 1[678]00X/, 20],
  [/Ryzen 7 2700X/, 10],
  [/Threadripper [12]9\d\d/, 27],
];

const NO_SENSOR: Thermometer = () => [];

const cpuAt = (celsius: number, limitCelsius: number): Reading[] => [
  { sensor: CPU_SENSOR, celsius, limitCelsius },
];

/** The sensors count down from the limit. That of the package gives its hottest core. */
function intelThermometer(processor: Processor): Thermometer {
  const [features] = leafOf(processor, 6);
  if (!(features & HAS.coreSensor)) return NO_SENSOR;
  const target = Number(((processor.readMsr(MSR.target) ?? 0n) >> 16n) & 0xffn);
  const limitCelsius = target >= 60 && target <= 130 ? target : USUAL_INTEL_LIMIT_CELSIUS;
  return () => {
    const core = processor.readMsr(MSR.coreStatus) ?? 0n;
    if (!(core & (1n << 31n))) return [];
    const whole = features & HAS.packageSensor ? processor.readMsr(MSR.packageStatus) : undefined;
    // Where the package's register is only a stand-in, it reads 0, which would mean "at the limit".
    return cpuAt(limitCelsius - Number(((whole || core) >> 16n) & 0x7fn), limitCelsius);
  };
}

/** The index is put back, since the firmware may be in the middle of using it. */
function readIndexed(hardware: Hardware, indexOffset: number, index: number): number {
  const before = hardware.readPci(ROOT_COMPLEX, indexOffset, 4);
  hardware.writePci(ROOT_COMPLEX, indexOffset, 4, index);
  const value = hardware.readPci(ROOT_COMPLEX, indexOffset + 4, 4);
  hardware.writePci(ROOT_COMPLEX, indexOffset, 4, before);
  return value;
}

function amdThermometer(hardware: Hardware, cpuName: string): Thermometer {
  const { family, model } = identityOf(hardware.bootProcessor);
  const isZen = family >= 0x17;
  const isIndexed = isZen || (family === 0x15 && model >= 0x60 && model <= 0x7f);
  // Under a hypervisor, another maker's bridge sits there, and its registers mean other things.
  const vendor = hardware.readPci(isIndexed ? ROOT_COMPLEX : NORTH_BRIDGE, 0, 2);
  if (family < 0x10 || !AMD_PCI_VENDORS.includes(vendor)) return NO_SENSOR;
  const offsetCelsius = ZEN_OFFSETS.find(([name]) => name.test(cpuName))?.[1] ?? 0;

  function readControl(): number {
    if (isZen) return readIndexed(hardware, 0x60, 0x5_9800);
    if (isIndexed) return readIndexed(hardware, 0xb8, 0xd820_0ca4);
    return hardware.readPci(NORTH_BRIDGE, 0xa4, 4);
  }

  return () => {
    const control = readControl();
    if (control === 0 || control === NO_ANSWER) return [];
    const isLowRange = isZen && ((control & 0x8_0000) !== 0 || (control & 0x3_0000) === 0x3_0000);
    return cpuAt((control >>> 21) / 8 - (isLowRange ? 49 : 0) - offsetCelsius, AMD_LIMIT_CELSIUS);
  };
}

/** Of the package that holds the boot CPU. */
export function cpuThermometer(hardware: Hardware, cpuName: string): Thermometer {
  const { vendor } = identityOf(hardware.bootProcessor);
  if (vendor === 'intel') return intelThermometer(hardware.bootProcessor);
  return vendor === 'amd' ? amdThermometer(hardware, cpuName) : NO_SENSOR;
}
