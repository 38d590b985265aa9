import type { View } from '../../effects/loop/view.ts';
import { board, withSmbios } from '../hardware/smbios-table.ts';
import { inTest, logCutAt, SMALL, withLog } from '../history/power-cut.ts';
import { keysFrom } from '../rig/keys.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { Spd5118 } from '../spd/chips.ts';
import { I801Model } from '../spd/controllers.ts';
import { ddr5 } from '../spd/made-modules.ts';

const KEY_GAP_MS = 300;

/** Opens each page of the menu. */
const MENU_KEYS = [
  'c i Escape m Escape t Escape a Escape c Escape',
  'b s Escape r End Enter Escape Escape',
  'g item:language Escape Escape s',
].join(' ');

const keyed = (fromMs: number, script: string) => keysFrom(fromMs, script, KEY_GAP_MS);

const SCENARIOS: Readonly<Record<string, Scenario>> = {
  healthy: {
    config: 'NUMPASS=1\nTSTLIST=2,3',
    keys: keyed(1000, MENU_KEYS),
  },
  faulty: {
    config: 'AUTOMODE=2\nNUMPASS=1\nTSTLIST=20,0,1,2,3,8,11',
    faults: ['stuck:address=0x112340,bit=3,value=1', 'stuck:address=0x131a08,bit=17,value=0'],
    cpus: 8,
    keys: keyed(200_000, 'e Escape Enter a Enter z Enter Escape Escape f Escape'),
  },
  crashed: {
    ...SMALL,
    config: 'TSTLIST=2,3\nNUMPASS=1',
    ...withLog(await logCutAt(inTest(3), { config: 'TSTLIST=2,3\nNUMPASS=1' })),
  },
  blacklisted: {
    config: 'TSTLIST=2\nNUMPASS=1',
    files: { 'blacklist.cfg': '"B9",ALL,EXACT,RESTRICT_STARTUP' },
    hardware: withSmbios([board('B9')]),
  },
  gated: {
    config: 'EXACTSPDS=4\nSAMESPDPARTNO=1',
    hardware: new I801Model([new Spd5118(0, ddr5()), new Spd5118(2, ddr5({ part: 'RC5-B' }))])
      .machine,
    keys: keyed(1000, 'c r Escape s'),
  },
  crowded: {
    config: 'AUTOMODE=2\nNUMPAS=1\nTSTLIST=3',
    cpus: 256,
    sizeBytes: 2 ** 20,
    slowdown: 500_000,
    keys: keysFrom(3000, 'Escape 2', 1000),
  },
};

function nameOf({ snapshot }: View): string {
  const { page, entry } = snapshot.context.menu;
  if (snapshot.matches('menu') || page === 'errors') return `menu-${page}${entry ? '-entry' : ''}`;
  if (snapshot.matches('recovering')) return 'recovering';
  if (snapshot.matches('fencing')) return 'fencing';
  if (snapshot.matches({ starting: 'warning' })) return 'warning';
  if (snapshot.matches('splash')) return 'splash';
  if (snapshot.matches('finished')) return 'verdict';
  if (!snapshot.matches('running')) return 'message';
  return snapshot.matches({ running: { panel: 'asking' } }) ? 'dialog' : 'running';
}

/** Every view of a few sessions that between them visit each screen, by the name of the screen. */
export async function tour(settings = ''): Promise<Map<string, View[]>> {
  const views = new Map<string, View[]>();
  for (const [session, scenario] of Object.entries(SCENARIOS)) {
    const onView = (view: View): void => {
      const name = `${session}-${nameOf(view)}`;
      views.set(name, [...(views.get(name) ?? []), view]);
    };
    const config = `${scenario.config}\n${settings}`;
    await simulate({ sizeBytes: 256 * 1024, slowdown: 50_000, ...scenario, config, onView });
  }
  return views;
}
