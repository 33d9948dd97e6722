import type { Command } from 'commander';

export function addPageCommand(program: Command): void {
  void program;
}
