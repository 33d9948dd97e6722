// Times an outside solver. docs/performance.md gives the protocol.
import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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

/** The seconds that the peer took to solve the cells once, or NaN if it does not solve this problem. */
export function timePeer(peer: Peer, cells: CellColumns, problem: string, state: string): number {
  const folder = mkdtempSync(join(tmpdir(), 'isorropia-bench-'));
  try {
    const path = join(folder, 'cells.bin');
    writeFileSync(path, encodeCells(cells));
    const output = execSync(`${peer.command} "${path}" ${problem} ${state}`, { encoding: 'utf8', maxBuffer: 2 ** 30 });
    const answer = output.trimEnd().split('\n').at(-1)?.trim();
    if (answer === 'unsupported') return NaN;
    const seconds = Number(answer);
    if (!(seconds > 0)) throw new Error(`Peer ${peer.name} ended with "${answer}", not with seconds or "unsupported".`);
    return seconds;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
