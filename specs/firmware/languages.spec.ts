import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LARGEST_TEMPLATE_BYTES } from '../../effects/saving/load-branding.ts';
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import { localeOf, plainLocaleOf } from '../../ui/locales/languages.ts';
import { bootToEnd } from '../rig/boot.ts';
import { limitedTo, SMALL_RANGE, UNATTENDED } from '../rig/configs.ts';
import { verifiedRun } from '../rig/replayed.ts';

/** Each byte is a letter that the log must escape: the most that a template can cost the heap. */
const COSTLIEST = Buffer.alloc(LARGEST_TEMPLATE_BYTES, 'é', 'latin1');

test('the boot file speaks Czech, in ASCII on a serial line, and takes the largest templates', async () => {
  const outcome = await bootToEnd({
    config: { ...UNATTENDED, ...limitedTo(SMALL_RANGE), TSTLIST: 2, LANG: 'cs-CZ' },
    programFiles: {
      'BOOTX64.EFI': readFileSync(requireBuiltFile('BOOTX64.EFI')),
      'mt86head.htm': COSTLIEST,
      'mt86foot.htm': COSTLIEST,
      'report.css': COSTLIEST,
    },
    limitSeconds: 90,
  });
  assert.is(verifiedRun(outcome).reportCount, 1);
  assert.match(outcome.serial, plainLocaleOf('cs-CZ').summary.saving);
  const name = Object.keys(outcome.files).find((each) => each.endsWith('.html'));
  const html = readFileSync(outcome.files[name], 'utf16le');
  assert.match(html, `<h2>${localeOf('cs-CZ').report.resultSummary}</h2>`);
  assert.is(html.split(COSTLIEST.toString('latin1')).length, 4);
});

test.run();
