import type { Command } from 'commander';

export function addSolveCommand(program: Command): void {
  void program;
}
