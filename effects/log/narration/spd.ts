import { modulesOf } from '../../../machines/hardware/inventory.ts';
import { CAUSES } from '../../../machines/spd/causes.ts';
import { describeLabel, describeModule } from '../../../machines/spd/describe.ts';
import { dumpLines } from '../../../machines/spd/dump-text.ts';
import { gatesInForce } from '../../../machines/spd/gates.ts';
import { doubtAbout, type Spd, slotName, spdCount } from '../../../machines/spd/reading.ts';
import type { Narrators } from './narration.ts';

function spdLines(spd: Spd): string[] {
  const { module } = spd;
  const doubt = doubtAbout(spd);
  const facts = [
    ...(module
      ? [describeLabel(describeModule(module), module.manufacturer, module.partNumber)]
      : []),
    ...(doubt ? [CAUSES[doubt]] : []),
  ];
  return [...dumpLines(spd), ...facts.map((fact) => `${slotName(spd.slot)}: ${fact}`)];
}

export const SPD_NARRATORS: Narrators = {
  'spd.requested': () => ['Reading SPD'],

  'spd.read': ({ controller, problem }, { spd, inventory }) => [
    ...(controller === undefined ? [] : [`SMBus controller: ${controller}`]),
    ...spd.dumps.flatMap(spdLines),
    `SPDs detected: ${spdCount(spd)}${problem ? ` (${CAUSES[problem]})` : ''}`,
    ...((problem || spd.dumps.some(doubtAbout)) && modulesOf(inventory).length > 0
      ? ['Module details that SPD did not give come from SMBIOS']
      : []),
  ],

  'gates.checked': ({ failures }, { settings }) =>
    failures.length === 0 ? [`The modules meet ${gatesInForce(settings).join(', ')}`] : [],
};
