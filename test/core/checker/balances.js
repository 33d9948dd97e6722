// What every answer owes, converged or not.
import { CHARGE, componentOf, COMPONENTS, SALTS, sum } from './chemistry.js';

const AQUEOUS = [...Object.keys(CHARGE), 'OH', 'NH3', 'HCl', 'HNO3'];
const GASES = ['NH3', 'HNO3', 'HCl'];
export const AMOUNTS = [
  ...GASES.map((gas) => `${gas}_g`),
  ...AQUEOUS.map((species) => `${species}_aq`),
  ...Object.keys(SALTS).map((salt) => `${salt}_s`),
  ...COMPONENTS.map((component) => `${component}_excess`),
  'water',
];

/** By component: each output that holds it, and how much. */
const HOLDERS = Object.fromEntries(COMPONENTS.map((component) => [component, [[`${component}_excess`, 1]]]));
for (const gas of GASES) HOLDERS[componentOf(gas)].push([`${gas}_g`, 1]);
for (const species of AQUEOUS) HOLDERS[componentOf(species)]?.push([`${species}_aq`, 1]);
for (const [salt, ions] of Object.entries(SALTS)) {
  for (const [ion, count] of Object.entries(ions)) HOLDERS[componentOf(ion)].push([`${salt}_s`, count]);
}

/** The faults of sign, mass and charge in a result in mol/m³. */
export function balanceFaults(cell, result, { problem = 'forward', state = 'stable' }) {
  const faults = AMOUNTS.filter((name) => !(result[name] >= 0 && result[name] < Infinity)).map(
    (name) => `${name} is ${result[name]}`,
  );
  for (const component of COMPONENTS) {
    const holders = HOLDERS[component].filter(([name]) => problem === 'forward' || !name.endsWith('_g'));
    const found = sum(holders.map(([name, count]) => count * result[name]));
    const given = cell[component] ?? 0;
    if (!(Math.abs(found - given) <= 1e-13 * given + 1e-30)) faults.push(`${component}: ${given} in, ${found} out`);
  }
  const charge = sum(Object.entries(CHARGE).map(([ion, z]) => z * result[`${ion}_aq`])) - result.OH_aq;
  const scale = sum(COMPONENTS.map((component) => cell[component] ?? 0)) + result.OH_aq;
  if (!(Math.abs(charge) <= 1e-8 * scale)) faults.push(`net charge ${charge} of ${scale}`);
  if (result.water + result.organicWater > 0 !== Number.isFinite(result.pH))
    faults.push(`pH ${result.pH} with water ${result.water}`);
  if (problem === 'forward')
    faults.push(
      ...['SO4', 'NH3', 'NO3', 'Cl'].filter((name) => result[`${name}_excess`] > 0).map((name) => `${name} is excess`),
    );
  if (state === 'metastable')
    faults.push(
      ...Object.keys(SALTS)
        .filter((salt) => salt !== 'CaSO4' && result[`${salt}_s`] > 0)
        .map((salt) => `${salt} is solid`),
    );
  return faults;
}
