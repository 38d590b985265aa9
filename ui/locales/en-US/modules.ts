import { CAUSES } from '../../../machines/spd/causes.ts';
import { SPD_NOTICES } from '../../../machines/spd/notices.ts';

/** The wording about memory modules. Existing scripts match the report's English labels exactly. */
export const modules = {
  heading: 'Memory modules',
  module: 'Module',
  maker: 'Maker',
  part: 'Part number',
  serial: 'Serial number',
  made: 'Made',
  chipMaker: 'Chip maker',
  speed: 'Speed',
  checksum: 'Checksum',
  correct: 'correct',
  wrong: 'WRONG',
  wrongProfile: '{timing} (checksum wrong)',
  problem: 'Problem',
  notRead: 'not read: {cause}',
  fromFirmware: '{slot}, as the firmware lists it (SMBIOS)',
  causes: CAUSES,
  notices: SPD_NOTICES,
  report: {
    spdCount: 'Number of RAM SPDs detected',
    spd: 'SPD #{number}',
    label: 'Vendor Part Info',
    jedec: 'JEDEC Profile',
    profile: '{kind} Profile {number}',
  },
};
