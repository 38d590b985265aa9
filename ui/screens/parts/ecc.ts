import type { EccBook } from '../../../machines/ecc/errors.ts';
import type { EccWatch } from '../../../machines/ecc/watch.ts';
import { hexAddress } from '../../../machines/memory/address.ts';
import type { Run } from '../../../machines/run.ts';
import { fill } from '../../locales/locale.ts';
import type { Row, Style } from '../frame.ts';
import { memoise } from '../layout/memoise.ts';
import { wrap } from '../layout/wrap.ts';
import type { Page } from '../page.ts';

const factRows = ({ width, locale }: Page, label: string, value: string | number, style?: Style) =>
  wrap(fill(locale.ecc.fact, { label, value }), width, style);

function countRows({ width, locale }: Page, { corrected, uncorrected, listed }: EccBook): Row[] {
  if (corrected + uncorrected === 0) return [];
  const address = listed.at(-1)?.address;
  const sentences = [
    fill(locale.ecc.counts, { corrected, uncorrected }),
    ...(address === undefined ? [] : [fill(locale.ecc.latest, { address: hexAddress(address) })]),
  ];
  return wrap(sentences.join(' '), width, uncorrected > 0 ? 'bad' : 'warning');
}

/** Nothing while there is no news. */
export const eccRows = memoise((page: Page, book: EccBook, watch?: EccWatch): Row[] => {
  const words = page.locale.ecc;
  const { injection, otherCount } = watch ?? {};
  return [
    ...countRows(page, book),
    ...(injection
      ? factRows(page, words.injection, words.injectionOutcomes[injection.outcome])
      : []),
    ...(otherCount ? factRows(page, words.others, otherCount, 'warning') : []),
  ];
});

export function pollingRows(page: Page, { eccWatch }: Run): Row[] {
  const words = page.locale.ecc;
  return eccWatch
    ? factRows(page, words.polling, words.pollingStates[eccWatch.polling], 'dim')
    : [];
}

export function triggerRows(page: Page, { settings, system }: Pick<Run, 'settings' | 'system'>) {
  if (settings.TRIGGERONERR === 0) return [];
  const { trigger, noTrigger } = page.locale.ecc;
  const address = system.triggerAddress;
  return factRows(page, trigger, address === undefined ? noTrigger : hexAddress(address));
}
