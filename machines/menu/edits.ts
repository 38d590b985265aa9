/** What choosing an item, or typing a value, does to the settings. */

import type { Context } from '../context.ts';
import { claimFor } from '../memory/claim.ts';
import { parseValue } from '../settings/parse-value.ts';
import { isSettingName, type SettingName, type Settings } from '../settings/settings.ts';
import { SETTINGS_TABLE } from '../settings/table.ts';
import { FLAG } from '../settings/value-type.ts';
import { testsOnOffer } from './pages.ts';
import type { Entry, Refusal } from './state.ts';

export type Edit =
  | { readonly kind: 'change'; readonly settings: Partial<Settings> }
  | { readonly kind: 'ask'; readonly setting: SettingName }
  | { readonly kind: 'refuse'; readonly refusal: Refusal };

const change = (settings: Partial<Settings>): Edit => ({ kind: 'change', settings });

const refuse = (refusal: Refusal): Edit => ({ kind: 'refuse', refusal });

/** A test comes in at its usual place, and the others keep the order that the config gave them. */
function switchTest(context: Context, test: number): Edit {
  const list = context.settings.TSTLIST;
  const offered = testsOnOffer(context);
  if (list.includes(test)) {
    return list.length > 1
      ? change({ TSTLIST: list.filter((other) => other !== test) })
      : refuse('lastTest');
  }
  const place = list.findIndex((other) => offered.indexOf(other) > offered.indexOf(test));
  return change({ TSTLIST: list.toSpliced(place < 0 ? list.length : place, 0, test) });
}

/** Undefined for an item that is a command. */
export function editByItem(context: Context, item: string): Edit | undefined {
  const { settings } = context;
  if (item === 'resetLimits') return change({ ADDRLIMLO: 0, ADDRLIMHI: null, ADDRRANGES: null });
  const [name = '', value] = item.split(/[=:]/);
  if (name === 'test') return switchTest(context, Number(value));
  if (!isSettingName(name)) return undefined;
  if (value !== undefined) return change({ [name]: value });
  if (SETTINGS_TABLE[name].type === FLAG) return change({ [name]: settings[name] ? 0 : 1 });
  return { kind: 'ask', setting: name };
}

function objection(
  { menu, system }: Context,
  name: SettingName,
  next: Settings,
): Refusal | undefined {
  if (name === 'ADDRLIMLO' || name === 'ADDRLIMHI') {
    return claimFor(next, menu.regions).ranges.length === 0 ? 'noMemory' : undefined;
  }
  if (name !== 'CPUNUM' && name !== 'CPULIST') return undefined;
  const present = new Set(system.cpus.map(([id]) => id));
  return [next[name] ?? []].flat().every((cpu) => present.has(cpu)) ? undefined : 'noSuchCpu';
}

/** An empty entry brings the default back. */
export function editByEntry(context: Context, { setting, text }: Entry): Edit {
  const { type, default: defaultValue } = SETTINGS_TABLE[setting];
  const value = text.trim() === '' ? defaultValue : parseValue(type, text.trim());
  if (value === undefined) return refuse('badValue');
  const refusal = objection(context, setting, { ...context.settings, [setting]: value });
  return refusal ? refuse(refusal) : change({ [setting]: value });
}
