/** Simulated sessions, whose logs and reports are the inputs to mutate. */

import { GIB, KIB } from '../../machines/memory/address.ts';
import { bios, board, slot, slotMap, system, withSmbios } from '../hardware/smbios-table.ts';
import { keysFrom } from '../rig/keys.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { Ee1004 } from '../spd/chips.ts';
import { I801Model } from '../spd/controllers.ts';
import { ddr4 } from '../spd/made-modules.ts';

export const SHORT = { config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=2,3', sizeBytes: 64 * KIB };

export const tablesOf = (serial: string): Buffer[] => [
  bios('1.0'),
  system(serial),
  board('B9', serial),
  slot(0, GIB),
  slotMap(0, 0, GIB),
];

export const machineOf = (tables: Uint8Array[], spd = ddr4()) =>
  withSmbios(tables, new I801Model([new Ee1004(0, spd)]).machine);

const FAILING: Scenario[] = [
  { ...SHORT, faults: ['stuck'], hardware: machineOf(tablesOf('S1')) },
  {
    ...SHORT,
    config: 'NUMPASS=2\nTESTCFGFILE=own.cfg\nMAXERRCOUNT=3\nNUMPAS=1',
    files: { 'own.cfg': 'MOVINV8,0x5A,1,CACHE_DEF,Mine\nRNDNUM32,PAT_DEF,1,CACHE_DEF' },
    faults: ['stuck', 'stuck'],
    keys: [...keysFrom(1000, 'c i Escape t Escape s'), ...keysFrom(9000, 'e Escape Enter')],
  },
  { ...SHORT, config: 'AUTOMODE=1\nNUMPASS=1\nTSTLIST=1,10,13', faults: ['stuck'] },
];

export const failedSessions = await Promise.all(FAILING.map(simulate));
