/** The modules, as their SPDs describe them. What those leave open, SMBIOS fills in. */

import type { Context } from '../../../machines/context.ts';
import { modulesOf, type Slot } from '../../../machines/hardware/inventory.ts';
import {
  describeLabel,
  describeModule,
  describeTiming,
  profileName,
} from '../../../machines/spd/describe.ts';
import type { Module } from '../../../machines/spd/module.ts';
import { doubtAbout, type Spd, slotName } from '../../../machines/spd/reading.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import { describeProfile, describeSlot } from '../../locales/modules.ts';
import { type Fact, type FactGroup, factGroup } from './fact-group.ts';

export function moduleFacts({ modules: words }: Locale, module: Module): Fact[] {
  const { jedec, ranks, chipWidthBits, moduleType } = module;
  return [
    [words.module, describeLabel(describeModule(module), moduleType, `${ranks}Rx${chipWidthBits}`)],
    [words.maker, module.manufacturer ?? undefined],
    [words.part, module.partNumber ?? undefined],
    [words.serial, module.serialNumber ?? undefined],
    [words.made, module.made ?? undefined],
    [words.chipMaker, module.chipMaker ?? undefined],
    ['JEDEC', jedec ? describeTiming(jedec) : undefined],
    ...module.profiles.map((profile): Fact => {
      const timing = describeTiming(profile);
      const isWrong = profile.checksumOk === false;
      return [profileName(profile), isWrong ? fill(words.wrongProfile, { timing }) : timing];
    }),
    [words.checksum, module.checksumOk ? words.correct : words.wrong],
  ];
}

export function spdGroup(locale: Locale, spd: Spd): FactGroup {
  const doubt = doubtAbout(spd);
  return factGroup(slotName(spd.slot), [
    [locale.modules.problem, doubt && locale.modules.causes[doubt]],
    ...(spd.module ? moduleFacts(locale, spd.module) : []),
  ]);
}

const notRead = ({ modules: words }: Locale, { spd }: Context): Fact => [
  'SPD',
  spd.problem && fill(words.notRead, { cause: words.causes[spd.problem] }),
];

function slotsToShow({ spd, inventory }: Context): Slot[] {
  const slots = modulesOf(inventory);
  return spd.dumps.length < slots.length || spd.dumps.some(doubtAbout) ? slots : [];
}

/** One group for each module. */
export function moduleGroups(locale: Locale, context: Context): FactGroup[] {
  const words = locale.modules;
  const groups = [
    ...context.spd.dumps.map((spd) => spdGroup(locale, spd)),
    ...slotsToShow(context).map((slot) =>
      factGroup(fill(words.fromFirmware, { slot: slot.locator }), [
        notRead(locale, context),
        [words.module, describeSlot(slot)],
        [words.maker, slot.manufacturer],
        [words.part, slot.partNumber],
        [words.serial, slot.serial],
        [words.speed, describeProfile(slot)],
      ]),
    ),
  ];
  return groups.length > 0 ? groups : [factGroup(words.heading, [notRead(locale, context)])];
}

/** One line for each SPD. */
export function moduleOverview(locale: Locale, context: Context): FactGroup {
  const lineOf = (spd: Spd): string => {
    const { module } = spd;
    const doubt = doubtAbout(spd);
    const facts = module ? [describeModule(module), module.manufacturer, module.partNumber] : [];
    return describeLabel(...facts, doubt ? locale.modules.causes[doubt] : null);
  };
  return factGroup(locale.modules.heading, [
    notRead(locale, context),
    ...context.spd.dumps.map((spd): Fact => [slotName(spd.slot), lineOf(spd)]),
  ]);
}
