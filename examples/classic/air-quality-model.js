// The manual's List 10: the interface between a host model, with its own names and units, and ISOROPIA.
// Usage: node examples/classic/air-quality-model.js
import { createClassic } from 'isorropia-wasm/classic';

const GAS_CONSTANT = 8.314; // J/(mol K)
const MICROGRAMS_PER_GRAM = 1e6;

// The host's species and their g/mol, in the order of WI, AERLIQ and AERSLD.
const TOTALS = { Na: 23, H2SO4: 98, NH3: 17, HNO3: 63, HCl: 36.5, Ca: 40.1, K: 39.1, Mg: 24.3 };
// prettier-ignore
const LIQUID = {
  'H+': 1, 'Na+': 23, 'NH4+': 18, 'Cl-': 35.5, 'SO4--': 96, 'HSO4-': 97, 'NO3-': 62, H2O: 18,
  NH3: 17, HCl: 36.5, HNO3: 63, 'OH-': 17, 'Ca++': 40.1, 'K+': 39.1, 'Mg++': 24.3,
};
// prettier-ignore
const SOLID = {
  NaNO3: 85, NH4NO3: 80, NaCl: 58.5, NH4Cl: 53.5, Na2SO4: 142, '(NH4)2SO4': 132, NaHSO4: 120, NH4HSO4: 115,
  '(NH4)3H(SO4)2': 247, CaSO4: 136.1, 'Ca(NO3)2': 164, CaCl2: 111, K2SO4: 174.2, KHSO4: 136.1, KNO3: 101.1,
  KCl: 74.5, MgSO4: 120.3, 'Mg(NO3)2': 148.3, MgCl2: 95.2,
};

const iso = await createClassic();

function inMicrograms(species, moles) {
  return Object.fromEntries(
    Object.entries(species).map(([name, mass], place) => [name, moles[place] * mass * MICROGRAMS_PER_GRAM]),
  );
}

/** From gas plus particle in µg/m³, to the particle's species in µg/m³ and the gases in pascals. */
function equilibrate(totals, humidity, kelvin) {
  const wi = Object.entries(TOTALS).map(([name, mass]) => totals[name] / mass / MICROGRAMS_PER_GRAM);
  const { gas, aerliq, aersld } = iso.isoropia(wi, humidity, kelvin, [0, 0]); // forward, stable
  const [NH3, HNO3, HCl] = gas.map((moles) => moles * GAS_CONSTANT * kelvin);
  return { liquid: inMicrograms(LIQUID, aerliq), solid: inMicrograms(SOLID, aersld), pascals: { NH3, HNO3, HCl } };
}

// The cell of the manual's List 5.
const totals = { Na: 1, H2SO4: 6, NH3: 1, HNO3: 2, HCl: 1.5, Ca: 0.5, K: 0.5, Mg: 0.1 };
console.log(JSON.stringify(equilibrate(totals, 0.9, 298), null, 2));
