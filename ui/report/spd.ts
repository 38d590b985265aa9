/** The report's rows on the SPDs. */

import type { Run } from '../../machines/run.ts';
import { CAUSES } from '../../machines/spd/causes.ts';
import { describeLabel, describeModule, describeTiming } from '../../machines/spd/describe.ts';
import { doubtAbout, type Spd, spdCount } from '../../machines/spd/reading.ts';
import { fill, type Locale } from '../locales/locale.ts';
import { type Content, field, subfield } from './markup.ts';

/** Scripts that read these rows expect the transfer rate under this name. */
const RATE_UNIT = 'MHz';

export function spdData({ spd }: Run) {
  return {
    problem: spd.problem ? CAUSES[spd.problem] : null,
    modules: spd.dumps.map((each) => {
      const doubt = doubtAbout(each);
      return { slot: each.slot, problem: doubt ? CAUSES[doubt] : null, ...each.module };
    }),
  };
}

function rowsOf({ modules: words }: Locale, spd: Spd): Content[] {
  const { module } = spd;
  const doubt = doubtAbout(spd);
  const label =
    module && describeLabel(module.manufacturer, module.partNumber, module.serialNumber);
  return [
    field(
      fill(words.report.spd, { number: spd.slot }),
      module ? describeModule(module) : (spd.generation ?? ''),
    ),
    !!label && subfield(words.report.label, label),
    !!module?.jedec && subfield(words.report.jedec, describeTiming(module.jedec, RATE_UNIT)),
    ...(module?.profiles ?? []).map((profile) => {
      const timing = describeTiming(profile, RATE_UNIT);
      return subfield(
        fill(words.report.profile, { kind: profile.kind, number: profile.number }),
        profile.checksumOk === false ? fill(words.wrongProfile, { timing }) : timing,
      );
    }),
    !!doubt && subfield(words.problem, words.causes[doubt]),
  ];
}

export function spdRows(locale: Locale, { spd }: Run): Content[] {
  const words = locale.modules;
  return [
    field(words.report.spdCount, spdCount(spd)),
    !!spd.problem && subfield('SPD', fill(words.notRead, { cause: words.causes[spd.problem] })),
    ...spd.dumps.flatMap((each) => rowsOf(locale, each)),
  ];
}
