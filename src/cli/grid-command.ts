import type { Command } from 'commander';

export function addGridCommand(program: Command): void {
  void program;
}
