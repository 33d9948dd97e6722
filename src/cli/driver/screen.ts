// Standard output and standard error, as the driver uses them.

/** A reader that leaves early, such as `head`, must not cut the files short. So `print` sees to its own errors. */
export function takeOverScreen(): void {
  process.stdout.removeAllListeners('error').on('error', () => undefined);
}

let isReaderGone = false;

/** Resolves once the bytes have left, so that a slow reader holds the batch back and nothing piles up. */
export async function print(output: string | Uint8Array): Promise<void> {
  if (isReaderGone) return;
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
    process.stdout.write(output, resolve);
  });
  if (error?.code === 'EPIPE') isReaderGone = true;
  else if (error) throw error;
}

/** Lines start with a space, as the original's do. */
export function say(...lines: string[]): Promise<void> {
  return print(lines.map((line) => ` ${line}\n`).join(''));
}

export function warn(message: string): void {
  console.error(`isorropia: ${message}`);
}
