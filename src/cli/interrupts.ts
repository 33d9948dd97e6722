const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs `undo` if the process exits or is interrupted before the returned function is called. */
export function undoIfCutShort(undo: () => void): () => void {
  function release(): void {
    process.off('exit', undo);
    for (const signal of INTERRUPTS) process.off(signal, interrupt);
  }
  function interrupt(signal: NodeJS.Signals): void {
    release();
    undo();
    process.kill(process.pid, signal);
  }
  process.once('exit', undo);
  for (const signal of INTERRUPTS) process.once(signal, interrupt);
  return release;
}
