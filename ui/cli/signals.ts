const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** While `work` runs, a signal that would end the process calls `stop` instead. */
export async function stoppingOnSignals<Result>(
  stop: () => void,
  work: () => Promise<Result>,
): Promise<Result> {
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    return await work();
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
