import type { BankEntry } from '../../../machines/ecc/errors.ts';
import { isPolling, type Polling } from '../../../machines/ecc/watch.ts';
import type { Input } from '../../../machines/events.ts';
import type { Run } from '../../../machines/run.ts';
import { restricts } from '../../../machines/settings/restrictions.ts';
import type { Platform } from '../../platform.ts';
import type { Processor } from '../hardware.ts';
import { type Bank, findBanks } from './banks.ts';
import { clearEntry, readEntry } from './entry.ts';
import { proposeInjection } from './inject.ts';

const PERIOD_MS = 1000;

/** A busy CPU answers once a burst. Banks that a poll does not reach come first in the next. */
const OTHER_CPUS_BUDGET_MS = 25;

/** Empties the machine-check banks as a run begins, every second, and as it ends. */
export class EccPoller {
  #banks: Bank[] = [];
  /** The entries that their banks did not drop, which must not count again. */
  readonly #uncleared = new Map<Bank, string>();
  #dueAtMs = 0;

  constructor(private readonly platform: Pick<Platform, 'clock' | 'hardware'>) {}

  open(run: Run): Input[] {
    const { hardware, clock } = this.platform;
    this.#banks = [];
    this.#uncleared.clear();
    const polling = this.#findBanks(run);
    const earlier = this.#take(run, Infinity);
    this.#dueAtMs = clock.nowMs() + PERIOD_MS;
    const opened: Input = { type: 'ecc.opened', polling, earlier };
    if (run.settings.ECCINJECT === 0) return [opened];
    return hardware && isPolling({ polling })
      ? [opened, proposeInjection(hardware, run.memory.claimed)]
      : [opened, { type: 'ecc.injected', outcome: 'notPolling' }];
  }

  pollIfDue(run: Run | undefined): Input[] {
    const { clock, hardware } = this.platform;
    if (!run || run.ending || !isPolling(run.eccWatch)) return [];
    const wasInterrupted = hardware?.machineChecks?.takeCount();
    if (!wasInterrupted && clock.nowMs() < this.#dueAtMs) return [];
    const found = this.#poll(run, wasInterrupted ? Infinity : OTHER_CPUS_BUDGET_MS);
    this.#dueAtMs = clock.nowMs() + PERIOD_MS;
    return found;
  }

  close(run: Run): Input[] {
    const found = this.#poll(run, Infinity);
    this.platform.hardware?.machineChecks?.release();
    return [...found, { type: 'ecc.closed' }];
  }

  #findBanks({ settings, config, system, cpus, inventory }: Run): Polling {
    const { hardware } = this.platform;
    if (settings.ECCPOLL === 0) return 'off';
    if (!hardware) return 'noAccess';
    if (restricts(config, 'DISABLE_CPUINFO')) return 'blacklisted';
    this.#banks = findBanks(hardware, [...new Set([system.bootCpu, ...cpus])]);
    if (this.#banks.length === 0) return 'noBanks';
    hardware.machineChecks?.intercept();
    const arrays = inventory.smbios?.arrays ?? [];
    const lacksEcc = arrays.length > 0 && arrays.every((array) => array.errorCorrection === 'None');
    return lacksEcc ? 'withoutEcc' : 'on';
  }

  #poll(run: Run, budgetMs: number): Input[] {
    const entries = this.#take(run, budgetMs);
    return entries.length > 0 ? [{ type: 'ecc.found', entries }] : [];
  }

  #take({ memory, system }: Run, budgetMs: number): BankEntry[] {
    const { clock, hardware } = this.platform;
    const processors = new Map<number, Processor | undefined>();
    const entries: BankEntry[] = [];
    const [reached, skipped]: [Bank[], Bank[]] = [[], []];
    let spentMs = 0;
    for (const bank of this.#banks) {
      const isOwn = bank.cpu === system.bootCpu;
      if (!isOwn && spentMs >= budgetMs) {
        skipped.push(bank);
        continue;
      }
      reached.push(bank);
      const startMs = clock.nowMs();
      if (!processors.has(bank.cpu)) processors.set(bank.cpu, hardware?.processor(bank.cpu));
      const processor = processors.get(bank.cpu);
      const entry = processor && readEntry(processor, bank, memory.claimed);
      if (entry && this.#isNew(processor, bank, entry)) entries.push(entry);
      if (!isOwn) spentMs += clock.nowMs() - startMs;
    }
    this.#banks = [...skipped, ...reached];
    return entries;
  }

  /** Also clears the bank. */
  #isNew(processor: Processor, bank: Bank, entry: BankEntry): boolean {
    const contents = `${entry.status} ${entry.addressRegister}`;
    const isNew = this.#uncleared.get(bank) !== contents;
    if (clearEntry(processor, bank, entry)) this.#uncleared.delete(bank);
    else this.#uncleared.set(bank, contents);
    return isNew;
  }
}
