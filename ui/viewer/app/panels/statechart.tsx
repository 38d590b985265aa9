import type { AnyStateNode } from 'xstate';
import { statePaths } from '../../../../effects/replay/view.ts';
import { rowcallMachine, type Snapshot } from '../../../../machines/rowcall.ts';

/** The events by which each state can be reached from the active ones. */
function waysOut(active: ReadonlySet<AnyStateNode>): Map<AnyStateNode, Set<string>> {
  const ways = new Map<AnyStateNode, Set<string>>();
  for (const { eventType, target } of [...active].flatMap((node) =>
    [...node.transitions.values()].flat(),
  )) {
    for (const node of target ?? []) ways.set(node, (ways.get(node) ?? new Set()).add(eventType));
  }
  return ways;
}

const activeBelow = (node: AnyStateNode, paths: readonly string[]): AnyStateNode[] => [
  node,
  ...Object.values(node.states)
    .filter(({ path }) => paths.some((active) => `${active}.`.startsWith(`${path.join('.')}.`)))
    .flatMap((child) => activeBelow(child, paths)),
];

/** Drawn from the machine itself. Only the active states are opened. */
export function Statechart({ snapshot }: { snapshot: Snapshot }) {
  const paths = statePaths(snapshot.value);
  const active = new Set(activeBelow(rowcallMachine.root, paths));
  const ways = waysOut(active);
  const inside = (parent: AnyStateNode) => (
    <ul class={parent.type}>
      {Object.values(parent.states).map((node) => {
        const innerCount = Object.keys(node.states).length;
        const isOpen = active.has(node) && innerCount > 0;
        const events = [...(ways.get(node) ?? [])];
        return (
          <li
            key={node.key}
            class={isOpen ? 'open' : events.length > 0 ? 'next' : undefined}
            aria-current={active.has(node) && !isOpen}
            title={events.length > 0 ? `On ${events.join(', ')}` : undefined}
          >
            {node.key}
            {isOpen ? inside(node) : innerCount > 0 && <small> +{innerCount}</small>}
          </li>
        );
      })}
    </ul>
  );
  return (
    <section class="card statechart" aria-label="Statechart">
      <h2>
        State <code>{paths.join(', ')}</code>
      </h2>
      {inside(rowcallMachine.root)}
      <p class="legend">
        A bright outline marks a state one event away. Point at it for the event.
      </p>
    </section>
  );
}
