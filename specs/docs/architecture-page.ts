import { readFileSync } from 'node:fs';
import { rowcallMachine } from '../../machines/rowcall.ts';

const childrenOf = (node) => Object.values(node.states).filter(({ type }) => type !== 'history');

/** The child of `parent` that is `node` or holds it. */
const within = (parent, node) =>
  !node || node.parent === parent ? node : within(parent, node.parent);

const descendantsOf = (node) => [node, ...childrenOf(node).flatMap(descendantsOf)];

function labelOf({ eventType, guard }) {
  if (typeof guard === 'object') return [guard.params].flat().join(' or ');
  return guard ?? eventType;
}

/** One level of the chart. A transition counts from the child that it leaves to the one that it enters. */
function diagram(parent): string {
  const arrows = new Map<string, Set<string>>();
  for (const source of descendantsOf(rowcallMachine.root)) {
    for (const transition of [
      ...[...source.transitions.values()].flat(),
      ...(source.always ?? []),
    ]) {
      const [target] = transition.target ?? [];
      const [from, to] = [within(parent, source), within(parent, target)];
      const isAbove = descendantsOf(source).includes(parent);
      if (!to || (!from && !isAbove) || (from === to && target !== source)) continue;
      const arrow = `${from?.key ?? 'any'} --> ${to.key}`;
      arrows.set(arrow, (arrows.get(arrow) ?? new Set()).add(labelOf(transition)));
    }
  }
  const lines = [...arrows].map(([arrow, labels]) => {
    const label = [...labels].filter(Boolean).join(', ');
    return label ? `${arrow}: ${label}` : arrow;
  });
  const body = [`[*] --> ${parent.config.initial}`, ...lines].map((line) => `  ${line}`);
  return ['```mermaid', 'stateDiagram-v2', ...body, '```'].join('\n');
}

export function architecturePage(): string {
  const template = readFileSync(new URL('architecture.template.md', import.meta.url), 'utf8');
  return template.replace(/^\{\{(.*)\}\}$/gm, (_, path) =>
    diagram(
      path
        .split('.')
        .filter(Boolean)
        .reduce((node, key) => node.states[key], rowcallMachine.root),
    ),
  );
}
