export function messageOf(error: unknown): string {
  // Browsers refuse to read a file that was saved again after it was chosen.
  if (error instanceof DOMException && ['NotReadableError', 'NotFoundError'].includes(error.name))
    return 'The file cannot be read. It may be a folder, or have changed since you chose it. Choose it again.';
  return error instanceof Error ? error.message : String(error);
}
