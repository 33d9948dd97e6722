// Reads the words of `isorropia sweep`: the cell, its axes and the measurement errors.
import type { MeasurementError, MeasurementErrors } from '../analysis/measurement-errors.js';
import type { Axis } from '../analysis/sweep.js';
import { InputError, show, unknownName } from '../errors.js';
import type { Cell } from '../inputs.js';
import { COMPONENT_NAMES, INPUT_NAMES, type InputName } from '../names.js';

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const NUMBER = new RegExp(`^[+-]?${DECIMAL}$`);
const ERROR_SIZE = new RegExp(
  String.raw`^(?:(?<percent>${DECIMAL})%(?:\+(?<added>${DECIMAL}))?|(?<alone>${DECIMAL}))$`,
);

/** `Number` alone would read "" as 0 and "0x10" as 16. */
export function readNumber(word: string, place: string): number {
  if (NUMBER.test(word)) return Number(word);
  throw new InputError(`${show(word)} in ${place} is not a number such as 0.5 or 2e-8.`);
}

function splitAssignment(word: string, form: string): [InputName, string] {
  const equals = word.indexOf('=');
  if (equals < 0) throw new InputError(`${show(word)} is not of the form ${form}.`);
  const name = word.slice(0, equals) as InputName;
  if (!INPUT_NAMES.includes(name)) throw unknownName('input', name, INPUT_NAMES);
  return [name, word.slice(equals + 1)];
}

const INPUT_FORM = 'NAME=VALUE or NAME=FROM:TO[:POINTS][:log]';

function readAxis(input: InputName, range: string): Axis {
  const parts = range.split(':');
  const last = parts.at(-1);
  const scale = last === 'log' || last === 'linear' ? last : undefined;
  const numbers = scale ? parts.slice(0, -1) : parts;
  const word = `${input}=${range}`;
  if (numbers.length < 2 || numbers.length > 3) throw new InputError(`${show(word)} is not of the form ${INPUT_FORM}.`);
  const [from, to, points] = numbers.map((part) => readNumber(part, word)) as [number, number, number?];
  return { input, from, to, points, scale };
}

export function readInputs(words: readonly string[]): { cell: Partial<Cell>; axes: Axis[] } {
  const cell: Partial<Record<InputName, number>> = {};
  const axes: Axis[] = [];
  for (const word of words) {
    const [name, value] = splitAssignment(word, INPUT_FORM);
    if (name in cell || axes.some((axis) => axis.input === name)) throw new InputError(`${name} is given twice.`);
    if (value.includes(':')) axes.push(readAxis(name, value));
    else cell[name] = readNumber(value, word);
  }
  return { cell, axes };
}

function readErrorSize(size: string, word: string): MeasurementError {
  const parts = ERROR_SIZE.exec(size)?.groups;
  if (!parts) throw new InputError(`--error ${show(word)} is not of the form 10%, NH3=10%, NH3=0.1 or NH3=10%+0.1.`);
  const absolute = parts.added ?? parts.alone;
  return {
    relative: parts.percent === undefined ? undefined : Number(parts.percent) / 100,
    absolute: absolute === undefined ? undefined : Number(absolute),
  };
}

/** An error without a name is that of every amount in `given` that has none of its own. */
export function readErrors(words: readonly string[], given: readonly InputName[]): MeasurementErrors {
  const named: Partial<Record<InputName, MeasurementError>> = {};
  let common: MeasurementError | undefined;
  for (const word of words) {
    if (!word.includes('=')) {
      if (common) throw new InputError('--error has two errors without a name.');
      common = readErrorSize(word, word);
      if (common.relative === undefined)
        throw new InputError(`--error ${word} needs a percent sign, or the name of an input: 10% or NH3=${word}.`);
      continue;
    }
    const [name, size] = splitAssignment(word, 'NAME=ERROR');
    if (name in named) throw new InputError(`--error names ${name} twice.`);
    if (!given.includes(name)) throw new InputError(`--error names ${name}, which is not among the inputs.`);
    if (name === 'RH' && size.includes('%'))
      throw new InputError(`--error ${word} could be read in two ways. For two points of humidity, write RH=0.02.`);
    named[name] = readErrorSize(size, word);
  }
  const amounts = common ? COMPONENT_NAMES.filter((name) => given.includes(name)) : [];
  return { ...Object.fromEntries(amounts.map((name) => [name, common])), ...named };
}
