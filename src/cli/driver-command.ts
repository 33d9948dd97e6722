import type { Command } from 'commander';

export function addDriver(program: Command): void {
  void program;
}
