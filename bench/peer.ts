// Times an outside solver. docs/performance.md gives the protocol.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { CELL_FIELDS, type CellColumns } from './cells.js';

export interface Peer {
  readonly name: string;
  readonly command: string;
}

export function parsePeer(text: string): Peer {
  const split = text.indexOf('=');
  if (split < 1 || split === text.length - 1) throw new Error(`--peer takes name=command, not "${text}".`);
  return { name: text.slice(0, split), command: text.slice(split + 1) };
}

function encodeCells(cells: CellColumns): DataView {
  const bytes = new DataView(new ArrayBuffer(cells.T.length * CELL_FIELDS.length * Float64Array.BYTES_PER_ELEMENT));
  CELL_FIELDS.forEach((name, field) => {
    cells[name].forEach((value, cell) => {
      bytes.setFloat64((cell * CELL_FIELDS.length + field) * Float64Array.BYTES_PER_ELEMENT, value, true);
    });
  });
  return bytes;
}

const END_MARK = 'isorropia-bench-status ';

/**
 * Starts the peers from one shell. Were this process to fork for each run, its heap would be left
 * write-protected, and our next timing would pay for the page faults.
 */
export class PeerShell {
  private readonly shell = spawn('sh', { stdio: ['pipe', 'pipe', 'inherit'] });
  private readonly lines = createInterface(this.shell.stdout)[Symbol.asyncIterator]();

  /** The seconds that the peer took to solve the cells once, or NaN if it does not solve this problem. */
  async time(peer: Peer, cells: CellColumns, problem: string, state: string): Promise<number> {
    const folder = mkdtempSync(join(tmpdir(), 'isorropia-bench-'));
    try {
      const path = join(folder, 'cells.bin');
      writeFileSync(path, encodeCells(cells));
      const answer = await this.lastLineOf(`${peer.command} "${path}" ${problem} ${state}`);
      if (answer === 'unsupported') return NaN;
      const seconds = Number(answer);
      if (!(seconds > 0))
        throw new Error(`Peer ${peer.name} ended with "${answer}", not with seconds or "unsupported".`);
      return seconds;
    } finally {
      rmSync(folder, { recursive: true });
    }
  }

  close(): void {
    this.shell.stdin.end();
  }

  private async lastLineOf(command: string): Promise<string> {
    this.shell.stdin.write(`(${command}) </dev/null; printf '\\n${END_MARK}%s\\n' $?\n`);
    let last = '';
    for (let line = await this.lines.next(); !line.done; line = await this.lines.next()) {
      if (line.value === `${END_MARK}0`) return last;
      if (line.value.startsWith(END_MARK)) break;
      last = line.value.trim() || last;
    }
    throw new Error(`This peer failed: ${command}`);
  }
}
