// An output that is added to, never replaced, and that can be put back as it was.
import { closeSync, existsSync, fstatSync, ftruncateSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { describeFailure } from '../failure.js';
import { allLines } from './text-file.js';

const HEAD_BYTES = 512;
const LINE_FEED = Uint8Array.of(10);

function cannotWrite(path: string, cause: unknown): Error {
  return new Error(`Cannot write ${path}. ${describeFailure(cause).replace(`${path}: `, 'Cause: ')}`, { cause });
}

export class AppendedFile {
  private readonly descriptor: number;
  private readonly isNew: boolean;
  private readonly startSize: number;
  private addedBytes = 0;
  private encoding = 'utf-8';

  constructor(readonly path: string) {
    this.isNew = !existsSync(path);
    try {
      this.descriptor = openSync(path, 'a+');
    } catch (cause) {
      throw cannotWrite(path, cause);
    }
    this.startSize = fstatSync(this.descriptor).size;
  }

  get wasEmpty(): boolean {
    return this.startSize === 0;
  }

  /** Takes on the file's encoding, since a UTF-16 input may get its own report, and ends its last line. */
  async prepare(): Promise<void> {
    if (this.wasEmpty) return;
    await allLines([this.read(0, HEAD_BYTES)], { onEncoding: (encoding) => (this.encoding = encoding) });
    const lineEnd = this.encode(LINE_FEED);
    const tail = this.read(Math.max(this.startSize - lineEnd.length, 0), lineEnd.length);
    if (!tail.equals(lineEnd)) this.append(LINE_FEED);
  }

  append(ascii: Uint8Array): void {
    const bytes = this.encode(ascii);
    try {
      for (let done = 0; done < bytes.length;) {
        const written = writeSync(this.descriptor, bytes, done);
        done += written;
        this.addedBytes += written;
      }
    } catch (cause) {
      throw cannotWrite(this.path, cause);
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }

  /** Takes back what was added, unless another process has added to the file as well. */
  undo(): void {
    const stats = fstatSync(this.descriptor);
    const isOurs = stats.isFile() && stats.size === this.startSize + this.addedBytes;
    if (isOurs && this.addedBytes > 0 && !this.isNew) ftruncateSync(this.descriptor, this.startSize);
    this.close();
    if (isOurs && this.isNew) rmSync(this.path, { force: true });
  }

  private read(position: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, readSync(this.descriptor, bytes, 0, length, position));
  }

  private encode(ascii: Uint8Array): Uint8Array {
    if (!this.encoding.startsWith('utf-16')) return ascii;
    const wide = Buffer.from(Buffer.from(ascii).toString('latin1'), 'utf16le');
    return this.encoding === 'utf-16be' ? wide.swap16() : wide;
  }
}
