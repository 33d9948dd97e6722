// Builds UTF-8 output in place. Making a string of each number would take longer than solving its row.

const ZERO = 48;
const POINT = 46;
const MINUS = 45;
const LAST_ASCII = 127;
const MAX_BYTES_PER_CHARACTER = 3;
const MAX_NUMBER_BYTES = 32;
/** As many digits as fit a 32-bit integer. */
const MAX_QUICK_DIGITS = 9;
const MAX_QUICK_EXPONENT = 280;
const ROUND_TRIP_DIGITS = 17;
/** Smaller numbers are easier to read with an exponent. */
const MIN_FIXED_EXPONENT = -4;

const POWER_OFFSET = 300;
/** Parsed, since engines differ in the last bit of `10 ** n`. */
const POWERS = Float64Array.from({ length: 2 * POWER_OFFSET + 1 }, (_, index) => Number(`1e${index - POWER_OFFSET}`));
const powerOfTen = (exponent: number): number => POWERS[exponent + POWER_OFFSET] as number;

export class ByteWriter {
  private bytes = new Uint8Array(1 << 16);
  private length = 0;
  private readonly encoder = new TextEncoder();

  constructor(private readonly digits: number) {}

  /** What was written since the last call. */
  take(): Uint8Array<ArrayBuffer> {
    const written = this.bytes.slice(0, this.length);
    this.length = 0;
    return written;
  }

  text(text: string): void {
    this.reserve(text.length * MAX_BYTES_PER_CHARACTER);
    const { bytes, length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > LAST_ASCII) {
        this.length += this.encoder.encodeInto(text, bytes.subarray(length)).written;
        return;
      }
      bytes[length + at] = code;
    }
    this.length += text.length;
  }

  /** A finite number, rounded to the writer's significant digits, without trailing zeros. */
  number(value: number): void {
    const size = Math.abs(value);
    let exponent = Math.floor(Math.log10(size));
    let count = this.digits;
    if (count > MAX_QUICK_DIGITS || !(Math.abs(exponent) <= MAX_QUICK_EXPONENT)) {
      this.text(size === 0 ? '0' : String(count < ROUND_TRIP_DIGITS ? Number(value.toPrecision(count)) : value));
      return;
    }
    // Beside a power of ten, the logarithm may round either way.
    if (size < powerOfTen(exponent)) exponent--;
    else if (size >= powerOfTen(exponent + 1)) exponent++;
    let mantissa = Math.round(size * powerOfTen(count - 1 - exponent)) | 0;
    if (mantissa === powerOfTen(count)) {
      mantissa = (mantissa / 10) | 0;
      exponent++;
    }
    const isFixed = exponent >= MIN_FIXED_EXPONENT && exponent < count;
    const wholeDigits = isFixed ? exponent + 1 : 1;
    for (; count > wholeDigits && mantissa % 10 === 0; count--) mantissa = (mantissa / 10) | 0;

    this.reserve(MAX_NUMBER_BYTES);
    if (value < 0) this.bytes[this.length++] = MINUS;
    // A number below one is padded with zeros up to the one before its point.
    this.mantissa(mantissa, count + Math.max(0, 1 - wholeDigits), Math.max(1, wholeDigits));
    if (!isFixed) this.text(`e${exponent}`);
  }

  private mantissa(mantissa: number, count: number, wholeDigits: number): void {
    const { bytes, length } = this;
    const point = length + wholeDigits;
    const end = length + count + (count > wholeDigits ? 1 : 0);
    for (let at = end - 1, rest = mantissa; at >= length; at--) {
      if (at === point) bytes[at] = POINT;
      else {
        const higher = (rest / 10) | 0;
        bytes[at] = ZERO + rest - 10 * higher;
        rest = higher;
      }
    }
    this.length = end;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
