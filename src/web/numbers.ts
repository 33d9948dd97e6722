// Numbers to text and back.

import { formatNumber as formatShort } from '../plots/labels.js';

const TICK_DIGITS = 10;
const SUPERSCRIPT_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const DECIMAL = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Rounding to these digits makes 57 of 56.99999999999999. */
export const SURE_DIGITS = 15;
export const NO_VALUE = '–';

/** Stricter than `Number`, which reads "", "0x10" and "Infinity". NaN if the text is no decimal number. */
export function parseDecimal(text: string): number {
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export function roundTo(digits: number, value: number): number {
  return Number(value.toPrecision(digits));
}

const withMinusSign = (text: string): string => text.replace('-', '−');

export function formatFixed(value: number, decimals: number): string {
  return Number.isFinite(value) ? withMinusSign(Number(value.toFixed(decimals)).toFixed(decimals)) : NO_VALUE;
}

/** To this many significant digits, as 0.0123 or 1.23×10⁻⁵. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return NO_VALUE;
  if (value === 0) return '0';
  const [mantissa = '', power] = value.toExponential(digits - 1).split('e');
  const exponent = Number(power);
  if (exponent >= -3 && exponent < 5) return formatFixed(value, Math.max(digits - 1 - exponent, 0));
  const raised = String(exponent).replace(/./g, (mark) => SUPERSCRIPT_DIGITS[Number(mark)] ?? '⁻');
  return `${withMinusSign(mantissa)}×10${raised}`;
}

/** Such as "1,416 rows". */
export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A round value on an axis, with no digit that it does not need. */
export function formatTick(value: number): string {
  return formatShort(value, TICK_DIGITS);
}

/** For a wide log axis, where only the powers of ten have room for a label. */
export function formatDecade(value: number): string {
  return /^1\.0*e/.test(value.toExponential(TICK_DIGITS)) ? formatTick(value) : '';
}
