import { getSystemErrorMap } from 'node:util';

/** A failure in words for the user, with no stack trace. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, path } = error as NodeJS.ErrnoException;
  const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  if (cause === undefined) return error.message;
  return path === undefined ? cause : `${path}: ${cause}`;
}
