import { type Command, InvalidArgumentError } from 'commander';

/** A fixed port keeps bookmarked links working from one run to the next. */
const USUAL_PORT = 8642;
const MAX_PORT = 65535;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 0 to ${MAX_PORT}.`);
}

export function addPageCommand(program: Command): void {
  program
    .command('page')
    .description('serve the browser workbench on this machine')
    .option(
      '--port <number>',
      `0 for any free port; by default ${USUAL_PORT}, or a free one if that is taken`,
      parsePort,
    )
    .action(async ({ port }: { port?: number }) => {
      const { servePage } = await import('./page-server.js');
      const address = await servePage(port === undefined ? [USUAL_PORT, 0] : [port]);
      console.log(`The workbench is at ${address}\nPress Ctrl+C to stop.`);
    });
}
