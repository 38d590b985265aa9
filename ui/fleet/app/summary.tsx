import { CONDITIONS, conditionOf, isIn, type Row } from '../../../effects/fleet/row.ts';
import type { Selection } from '../selection.ts';

export interface SelectingProps {
  readonly rows: readonly Row[];
  readonly selection: Selection;
  change(part: Partial<Selection>): void;
}

/** A count for each condition, which is also its filter. */
export function Summary({ rows, selection, change }: SelectingProps) {
  const conditions = rows.map(conditionOf);
  return (
    <>
      <nav aria-label="Filters">
        {[undefined, ...CONDITIONS].map((show) => {
          const count = show ? rows.filter((row) => isIn(show, row)).length : rows.length;
          return (
            <button
              key={show ?? 'all'}
              type="button"
              class={count > 0 ? show : 'none'}
              aria-pressed={selection.show === show}
              onClick={() => change({ show: selection.show === show ? undefined : show })}
            >
              <b>{count}</b> {show ?? (selection.earlier ? 'boots' : 'machines')}
            </button>
          );
        })}
      </nav>
      <div class="shares" aria-hidden="true">
        {CONDITIONS.filter((condition) => conditions.includes(condition)).map((condition) => (
          <i
            key={condition}
            class={condition}
            style={{ flexGrow: conditions.filter((each) => each === condition).length }}
          />
        ))}
      </div>
    </>
  );
}
