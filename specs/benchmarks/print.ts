import type { Figures, Ratio } from './figures.ts';

const NAME_WIDTH = 36;

const threadsText = (threads: number) => `${threads} ${threads === 1 ? 'thread' : 'threads'}`;

function describeRatio({ ratio, against, target, holds }: Ratio): string {
  const verdict = target === undefined ? '' : `: ${holds ? 'holds' : 'MISSES'} ${target}`;
  return `${ratio.toFixed(2)} x ${against}${verdict}`;
}

function describeThreads({ all, ratios }: Figures, threads: number): string[] {
  const figures = all.filter((figure) => figure.threads === threads);
  const rows = [...new Set(figures.map(({ name }) => name))].map((name) => {
    const own = figures.filter((figure) => figure.name === name);
    const values = own.map(({ variant, value }) => `${variant} ${value.toFixed(1)}`).join(', ');
    const verdicts = ratios.filter((ratio) => ratio.name === name && ratio.threads === threads);
    const cells = [`${values} ${own[0]?.unit}`, ...verdicts.map(describeRatio)];
    return `  ${name.padEnd(NAME_WIDTH)}${cells.join(' | ')}`;
  });
  return [threadsText(threads), ...rows, ''];
}

export function describeFigures(figures: Figures): string[] {
  const targets = figures.ratios.filter(({ target }) => target !== undefined);
  const missed = targets.filter(({ holds }) => !holds);
  const threadCounts = [...new Set(figures.all.map(({ threads }) => threads))];
  return [
    ...threadCounts.flatMap((threads) => describeThreads(figures, threads)),
    `${targets.length - missed.length} of ${targets.length} targets hold.`,
    ...missed.map((miss) => `  ${miss.name}, ${threadsText(miss.threads)}: ${describeRatio(miss)}`),
  ];
}
