import { expect, test } from 'vitest';
import { formatTerm, parseMappings } from '../../src/grid/mapping.ts';
import { parseAmountUnit, parseScale } from '../../src/grid/unit-text.ts';

test.each([
  ['micrograms', 'm3', 1, ['ug/m3', 'ug m-3', 'µg m⁻³', 'μg/m³', 'micrograms/m**3 ', 'UG/M3', 'ug.m^-3', 'ugm-3']],
  ['micrograms', 'm3', 1, ['ug m^{-3}', 'micrograms per cubic metre', 'microgram meter-3', 'ng/L', '[ug/m3]']],
  ['micrograms', 'm3', 1e9, ['kg m-3', 'kg m**-3', 'kg/m3']],
  ['micrograms', 'm3', 1e-3, ['ng/m3']],
  ['moles', 'm3', 1, ['mol/m3', 'mol m-3', 'moles/m**3']],
  ['moles', 'm3', 1e-9, ['nmol m-3']],
  ['moles', 'm3', 1 / 6.02214076e17, ['molec/cm3', 'molecules cm-3', 'molec cm-3']],
  ['moles', 'mol', 1, ['mol/mol', 'mol mol-1 dry', 'mole mole-1', 'v/v', 'v/v dry', 'mol (mol air)-1']],
  ['moles', 'mol', 1e-6, ['ppmV            ', 'ppm', 'umol/mol']],
  ['moles', 'mol', 1e-9, ['ppbv', 'ppb', 'nmol mol-1']],
  ['moles', 'mol', 1e-12, ['pptv']],
  ['micrograms', 'kg', 1, ['ug/kg-dryair', 'ug kg-1', 'ppbm', 'ng/g']],
  ['micrograms', 'kg', 1e9, ['kg/kg', 'kg kg**-1', 'kg kg-1', 'kg/kg dry air']],
  ['moles', 'kg', 1, ['mol/kg']],
])('%s per %s, times %d: %j', (of, per, size, spellings) => {
  for (const text of spellings) {
    const unit = parseAmountUnit(text);
    expect(unit, text).toMatchObject({ of, per });
    expect(unit.size / size, text).toBeCloseTo(1, 12);
  }
});

test.each([
  '',
  '1',
  '1e-9',
  'ug',
  'ug m3',
  'ug/m2',
  'kg m-2 s-1',
  'ug/m3/s',
  'ugN/m3',
  'ug S m-3',
  'ppbC',
  'ug/sm3',
  '#/cm3',
  'Mg/m3',
])('%j is no amount', (text) => expect(parseAmountUnit(text)).toBeUndefined());

test.each([
  ['T', 20, 293.15, ['degC', '°C', 'ºC', '℃', 'degrees_Celsius', 'deg C', 'C']],
  ['T', 68, 293.15, ['degF']],
  ['T', 290, 290, ['K', 'Kelvin', 'degK', 'degrees K', '']],
  ['RH', 57, 0.57, ['%', 'percent']],
  ['RH', 0.57, 0.57, ['1', '', 'fraction', '(0 - 1)']],
  ['pressure', 850, 85_000, ['hPa', 'mb', 'millibars']],
  ['organicDensity', 1.4, 1400, ['g cm-3']],
])('%s of %d is %d in %j', (name, value, expected, spellings) => {
  for (const text of spellings) {
    const { offset, times, over } = parseScale(name, text);
    expect(((value + offset) * times) / over, text).toBeCloseTo(expected, 10);
  }
});

test('a mapping reads back from the form in which outputs record it', () => {
  const terms = parseMappings(['Na = 3.1e-1 * SEAS:Na [ug m-3] + "Na+"+2t+1e+2[ng/m3]+met/x.1']).get('Na');
  expect(terms).toEqual([
    { factor: 0.31, source: 'SEAS', species: 'Na', unit: 'ug m-3' },
    { factor: 1, source: 'Na+' },
    { factor: 1, source: '2t' },
    { factor: 1, source: 100, unit: 'ng/m3' },
    { factor: 1, source: 'met/x.1' },
  ]);
  expect(terms.map(formatTerm).join('+')).toBe('0.31*SEAS:Na[ug m-3]+"Na+"+2t+100[ng/m3]+met/x.1');
});

test.each(['Na', 'Na=', 'Na=a+', 'Na=a b', 'Na=a*2', 'Na=a[ppb', 'Na=+a'])('%j is no mapping', (text) => {
  expect(() => parseMappings([text])).toThrow('Cannot read --set');
});
