// Time and peak memory of `isorropia grid` on the ambient mix: npm run bench:grid [-- further flags of the command]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ambientCells } from './cells.js';
import { type FileSpec, writeClassic, writeNetcdf4 } from './netcdf-files.js';

const [LEVELS, ROWS, COLUMNS] = [25, 200, 200];
const RECORD_CELLS = LEVELS * ROWS * COLUMNS;

// On Linux maxRSS counts the memory that the parent had, but the high-water mark does not.
const REPORT_USAGE = `
  import { existsSync, readFileSync } from 'node:fs';
  process.on('exit', () => {
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    console.log(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? maxRSS, userCPUTime + systemCPUTime);
  });`;

const record = ambientCells(RECORD_CELLS);

function fields(records: number, chunks?: number[]): FileSpec {
  const dims = { time: records, lev: LEVELS, lat: ROWS, lon: COLUMNS };
  const vars = Object.entries(record).map(([name, values]) => {
    const data = new Float32Array(records * RECORD_CELLS);
    for (let time = 0; time < records; time++) data.set(values, time * RECORD_CELLS);
    return [name, { dims: Object.keys(dims), data, chunks, attrs: { units: { RH: '1', T: 'K' }[name] ?? 'mol m-3' } }];
  });
  return { dims, unlimited: 'time', vars: Object.fromEntries(vars) };
}

const INPUTS: Record<string, (path: string, records: number) => unknown> = {
  classic: (path, records) => writeClassic(path, fields(records), 2),
  'NetCDF-4, deflated, a chunk a record': (path, records) =>
    writeNetcdf4(path, fields(records, [1, LEVELS, ROWS, COLUMNS])),
};

function measure(input: string, output: string, cells: number): string[] {
  const preload = `--import=data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`;
  const command = [preload, 'dist/cli.js', 'grid', input, '-o', output, ...process.argv.slice(2)];
  const start = performance.now();
  const run = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(run.stderr);
  const [kibibytes, cpuMicroseconds] = run.stdout.split(' ').map(Number) as [number, number];
  const times = [seconds, (1e6 * seconds) / cells, cpuMicroseconds / cells].map((value) => value.toFixed(2));
  return [...times, ((kibibytes * 1024) / 1e6).toFixed(0)];
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}\n`);
console.log('| Input | Million cells | Seconds | µs a cell | CPU µs a cell | Peak MB |');
console.log('| --- | --- | --- | --- | --- | --- |');
const folder = mkdtempSync(join(tmpdir(), 'isorropia-'));
try {
  for (const [label, write] of Object.entries(INPUTS)) {
    for (const records of [1, 3, 10]) {
      const [input, cells] = [join(folder, 'in.nc'), records * RECORD_CELLS];
      await write(input, records);
      console.log(`| ${[label, cells / 1e6, ...measure(input, join(folder, 'out.nc'), cells)].join(' | ')} |`);
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
