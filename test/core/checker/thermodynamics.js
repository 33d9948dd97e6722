// The model's constants and exact activity coefficients, in plain scalar code and base-10 logarithms.
import { readFixture } from '../fixture.js';
import { CHARGE, ELECTROLYTES, IONS, sum } from './chemistry.js';

const SALT_ROWS = Object.fromEntries(readFixture('salts').map((row) => [row.salt, row]));
const REACTION_ROWS = readFixture('reactions');
const MOLALITY_ROWS = readFixture('binary-molality');

export const GAS_CONSTANT = 82.0567e-6;

function atTemperature(k298, { a, b }, T) {
  const t = Math.floor(T) === 298 ? 1 : 298.15 / T;
  return k298 * Math.exp(a * (t - 1) + b * (1 + Math.log(t) - t));
}

export function constant(reaction, T) {
  const row = REACTION_ROWS.find((candidate) => candidate.reaction === reaction);
  return atTemperature(row.K_298, row, T);
}

export const solubility = (salt, T) => atTemperature(SALT_ROWS[salt].Ksp_298, SALT_ROWS[salt], T);
export const binaryMolality = (salt, RH) => MOLALITY_ROWS[Math.max(Math.round(100 * RH), 1) - 1][salt];

const NAMES = { 'H SO4': '2H-SO4', 'H HSO4': 'H-HSO4', 'H NO3': 'HNO3', 'H Cl': 'HCl' };
for (const [salt, ions] of Object.entries(ELECTROLYTES)) NAMES[Object.keys(ions).join(' ')] ??= salt;

function binaryLog(cation, anion, I, T) {
  if (cation === 'Ca' && anion === 'SO4') return 0;
  if (anion === 'HSO4' && cation !== 'H')
    return binaryLog(cation, 'Cl', I, T) + binaryLog('H', 'HSO4', I, T) - binaryLog('H', 'Cl', I, T);
  const q = SALT_ROWS[NAMES[`${cation} ${anion}`]].kusik_meissner_q;
  const z = -CHARGE[cation] * CHARGE[anion];
  const B = 0.75 - 0.065 * q;
  const C = 1 + 0.055 * q * Math.exp(-0.023 * I ** 3) * Math.min(Math.max((6 - I) / 0.01, 0), 1);
  const root = Math.sqrt(I);
  const at25 = z * (Math.log10(1 + B * (1 + 0.1 * I) ** q - B) - (0.5107 * root) / (1 + C * root));
  const theta = T - 273;
  if (Math.abs(theta - 25) <= 1) return at25;
  return (
    (1.125 - 0.005 * theta) * at25 - z * (0.125 - 0.005 * theta) * (0.039 * I ** 0.92 - (0.41 * root) / (1 + root))
  );
}

/** The mean activity coefficients of a solution of these ions (mol/m³) in this water (kg/m³). */
export function activity(ions, water, T) {
  const I = Math.min(100, sum(IONS.map((ion) => ions[ion] * CHARGE[ion] ** 2)) / (2 * water));
  const h = (0.511 * (298 / T) ** 1.5 * Math.sqrt(I)) / (1 + Math.sqrt(I));
  const term = (cation, anion) => {
    if (anion === 'HSO4' && CHARGE[cation] === 2) return 0;
    const [plus, minus] = [CHARGE[cation], -CHARGE[anion]];
    return ((plus + minus) ** 2 / (4 * I * water)) * (binaryLog(cation, anion, I, T) + plus * minus * h);
  };
  const mixedLog = (cation, anion) => {
    const group = ['H', 'Na', 'NH4'].includes(cation) ? ['H', 'Na', 'NH4'] : ['Ca', 'K', 'Mg'];
    const forCation = sum(['Cl', 'NO3', 'SO4', 'HSO4'].map((other) => term(cation, other) * ions[other]));
    const forAnion = sum(group.map((other) => term(other, anion) * ions[other]));
    const [plus, minus] = [CHARGE[cation], -CHARGE[anion]];
    return plus * minus * ((forCation / plus + forAnion / minus) / (plus + minus) - h);
  };
  const bounded = (log) => 10 ** Math.min(Math.max(log, -5), 5);
  return {
    ionicStrength: I,
    pair: (cation, anion) => bounded(mixedLog(cation, anion)),
    salt: (salt) =>
      bounded(
        salt === 'letovicite'
          ? 0.6 * mixedLog('NH4', 'SO4') + 0.4 * mixedLog('NH4', 'HSO4')
          : mixedLog(...Object.keys(ELECTROLYTES[salt])),
      ),
  };
}
