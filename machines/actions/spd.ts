import { castDraft } from 'immer';
import { installedBytes, modulesOf } from '../hardware/inventory.ts';
import { shortfallOf } from '../hardware/notices.ts';
import { MIB } from '../memory/address.ts';
import { LAYOUTS } from '../spd/decode.ts';
import { surveyOf } from '../spd/reading.ts';
import { command, decide, fold, payloadOf } from './define.ts';
import { addNotice, dropNotices } from './notices.ts';

export const spdActions = {
  chooseToReadSpd: decide(() => ({ type: 'spd.requested' })),
  readSpd: command(({ inventory }) => ({
    type: 'spd.read',
    firmwareGenerations: Object.keys(LAYOUTS).filter((generation) =>
      modulesOf(inventory).some(({ memoryType }) => memoryType === generation),
    ),
  })),
  noteSpd: fold<'spd.read'>((draft, event, { inventory }) => {
    const survey = surveyOf(payloadOf(event));
    draft.spd = castDraft(survey);
    if (survey.pageStuck) addNotice(draft, { kind: 'spdPageStuck' });
    for (const { slot, module } of survey.dumps) {
      if (module?.checksumOk === false) addNotice(draft, { kind: 'spdDamaged', slot });
    }
    // A module that the firmware gave up on still has its SPD, but SMBIOS may call its slot empty.
    const sizes = survey.dumps.flatMap(({ module }) =>
      module?.checksumOk && module.sizeMiB ? module.sizeMiB * MIB : [],
    );
    const holdMore = sizes.reduce((sum, bytes) => sum + bytes, 0) > installedBytes(inventory);
    const shortfall =
      holdMore && inventory.offeredBytes > 0 && shortfallOf(sizes, inventory.offeredBytes);
    if (!shortfall) return;
    dropNotices(draft, 'memoryMissing');
    addNotice(draft, shortfall);
  }),
  saveSpd: command((context) => ({ type: 'spd.save', context })),
};
