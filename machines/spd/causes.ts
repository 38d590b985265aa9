import type { BusProblem, Doubt } from './reading.ts';

export type Cause = BusProblem | Doubt | 'leftBlank';

/** In English, as the log has it. */
export const CAUSES: Readonly<Record<Cause, string>> = {
  noAccess: 'the SMBus is out of reach here',
  noController: 'no known SMBus controller was found',
  controllerOff: 'the firmware left the SMBus controller switched off',
  busBusy: 'the SMBus stayed busy',
  busFailed: 'the SMBus stopped working',
  noAnswer: 'no module answered on the SMBus',
  readFailed: 'the module stopped answering',
  pagingFailed: 'the module did not switch pages',
  pagingUnsafe: 'switching pages might harm a device on this bus',
  writeDisabled: 'the firmware setting "SPD Write Disable" blocks page switching',
  unknownKind: 'the contents are not those of a DDR2 to DDR5 module',
  badChecksum: 'the SPD checksum is wrong',
  leftBlank: 'the SPD leaves it blank',
};
