import type { Range } from '../../../machines/memory/ranges.ts';
import { wordOfCell } from '../board/cells.ts';
import { Choices, FaultSpecError } from './choices.ts';
import { idempotentCoupling, inversionCoupling, stateCoupling } from './coupling.ts';
import { addressBit, alias, noCell, severalCells } from './decoder.ts';
import type { Fault, FaultKind, Surroundings } from './fault.ts';
import { neighbourhoodPattern } from './neighbourhood.ts';
import { deceptiveRead, readDestructive } from './read-destructive.ts';
import { badRow, hole } from './regions.ts';
import { retention } from './retention.ts';
import { rowHammer } from './row-hammer.ts';
import { stuckAt } from './stuck-at.ts';
import { badCpu, dataLane, glitch } from './transfer.ts';
import { transition } from './transition.ts';

export const FAULT_KINDS: ReadonlyMap<string, FaultKind> = new Map([
  ['stuck', stuckAt],
  ['transition', transition],
  ['alias', alias],
  ['address-bit', addressBit],
  ['no-cell', noCell],
  ['several-cells', severalCells],
  ['inversion', inversionCoupling],
  ['idempotent', idempotentCoupling],
  ['state', stateCoupling],
  ['read-destructive', readDestructive],
  ['deceptive-read', deceptiveRead],
  ['neighbourhood', neighbourhoodPattern],
  ['retention', retention],
  ['row', badRow],
  ['hole', hole],
  ['lane', dataLane],
  ['cpu', badCpu],
  ['glitch', glitch],
  ['hammer', rowHammer],
]);

export interface PlacedFault {
  readonly kind: string;
  /** With every parameter filled in. */
  readonly spec: string;
  /** The cells that can go wrong, as bits of aligned 64-bit words. None for a fault of no cell. */
  readonly victims: readonly { address: number; bit: number }[];
}

function parseParameters(text: string): Map<string, string> {
  const given = new Map<string, string>();
  for (const part of text === '' ? [] : text.split(',')) {
    const [, name, value] = /^\s*(\w+)\s*=\s*(\S+)\s*$/.exec(part) ?? [];
    if (!name || !value) throw new FaultSpecError(`${JSON.stringify(part)} is not NAME=VALUE`);
    if (given.has(name)) throw new FaultSpecError(`${name} is given twice`);
    given.set(name, value);
  }
  return given;
}

function place(
  spec: string,
  ranges: readonly Range[],
  surroundings: Surroundings,
): [Fault, PlacedFault] {
  const [kind = '', ...rest] = spec.split(':');
  const create = FAULT_KINDS.get(kind);
  if (!create) {
    throw new FaultSpecError(`the kind must be one of ${[...FAULT_KINDS.keys()].join(', ')}`);
  }
  const given = parseParameters(rest.join(':'));
  const choices = new Choices(given, ranges, surroundings.random.fork());
  const fault = create(choices, surroundings);
  const chosen = choices.chosen();
  const unknown = [...given.keys()].find((name) => !chosen.has(name));
  if (unknown) {
    throw new FaultSpecError(`${kind} takes ${[...chosen.keys()].join(', ')}, but not ${unknown}`);
  }
  const parameters = [...chosen].flatMap(([name, value]) => (value ? `${name}=${value}` : []));
  const victims = (fault.victims ?? []).map(wordOfCell);
  return [fault, { kind, spec: `${kind}:${parameters.join(',')}`, victims }];
}

/** Builds the fault that a SPEC, `KIND[:NAME=VALUE,...]`, describes. Throws a FaultSpecError. */
export function placeFault(
  spec: string,
  ranges: readonly Range[],
  surroundings: Surroundings,
): [Fault, PlacedFault] {
  try {
    return place(spec, ranges, surroundings);
  } catch (error) {
    if (!(error instanceof FaultSpecError)) throw error;
    throw new FaultSpecError(`Fault ${JSON.stringify(spec)}: ${error.message}.`);
  }
}
