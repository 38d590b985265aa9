/** What the report says about ECC. */

import { dateTimeAt } from '../../machines/calendar.ts';
import { describeEccError } from '../../machines/ecc/describe.ts';
import { hexAddress } from '../../machines/memory/address.ts';
import type { Run } from '../../machines/run.ts';
import { fill, type Locale } from '../locales/locale.ts';
import { type Content, cell, element, field, type Markup, table } from './markup.ts';

type EccData = ReturnType<typeof eccData>;

export function eccData({ boot, eccWatch, results: { ecc } }: Run, mostErrors: number) {
  const latest = ecc.listed.slice(Math.max(0, ecc.listed.length - mostErrors));
  return {
    eccPolling: eccWatch?.polling ?? null,
    eccInjection: eccWatch?.injection?.outcome ?? null,
    eccCorrected: ecc.corrected,
    eccUncorrected: ecc.uncorrected,
    eccErrors: latest.map(({ atMs, address, ...error }) => ({
      time: dateTimeAt(boot, atMs),
      ...error,
      address: address === undefined ? null : hexAddress(address),
    })),
    otherMachineChecks: eccWatch?.otherCount ?? 0,
  };
}

export const eccRows = (data: EccData, { ecc: words }: Locale): Markup[] => [
  ...(data.eccPolling ? [field(words.polling, words.pollingStates[data.eccPolling])] : []),
  ...(data.eccInjection
    ? [field(words.injection, words.injectionOutcomes[data.eccInjection])]
    : []),
  ...(data.otherMachineChecks > 0 ? [field(words.others, data.otherMachineChecks)] : []),
];

const hasEccErrors = (data: EccData): boolean => data.eccCorrected + data.eccUncorrected > 0;

export const eccRemark = (data: EccData, { ecc: words }: Locale): string | false =>
  hasEccErrors(data) &&
  fill(words.counts, { corrected: data.eccCorrected, uncorrected: data.eccUncorrected });

export const eccCountTable = (data: EccData, { ecc: words }: Locale): Content =>
  hasEccErrors(data) &&
  table(
    field(words.correctable, data.eccCorrected),
    field(words.uncorrectable, data.eccUncorrected),
  );

export function eccListTable({ eccErrors }: EccData, count: number, locale: Locale): Content {
  const rows = eccErrors.toReversed().map(({ time, address, ...rest }) => {
    const error = { ...rest, ...(address !== null && { address: Number(address) }) };
    return cell('value', `${time} - [ECC Errors] ${describeEccError(error, 'report')}`);
  });
  const cells = [cell('header', fill(locale.ecc.lastErrors, { count })), ...rows];
  return (
    rows.length > 0 &&
    element('table', { class: 'errorlist' }, ...cells.map((each) => element('tr', {}, each)))
  );
}
