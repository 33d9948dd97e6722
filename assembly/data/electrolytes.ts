// The ions and the salts and acids that they form, with the constants of ISORROPIA v2.1
// (Fountoukis and Nenes 2007).
import { Input } from '../layout';
import { Equilibrium } from './reactions';

/** In the order of the `_aq` outputs. */
// prettier-ignore
export enum Ion { H, Na, NH4, Cl, SO4, HSO4, NO3, Ca, K, Mg }
export const ION_COUNT = Ion.Mg + 1;

export const NO_COMPONENT = -1;

/** The input component that each ion carries. */
// prettier-ignore
export const ION_COMPONENT: StaticArray<i32> = [
  NO_COMPONENT, Input.Na, Input.NH3, Input.Cl, Input.SO4, Input.SO4, Input.NO3, Input.Ca, Input.K, Input.Mg,
];

export const ION_CHARGE: StaticArray<f64> = [1.0, 1.0, 1.0, -1.0, -2.0, -1.0, -1.0, 2.0, 1.0, 2.0];

/** In the order of the `gamma_` outputs; the salts also in that of the `_s` outputs. */
// prettier-ignore
export enum Electrolyte {
  NaNO3, NH4NO3, NaCl, NH4Cl, Na2SO4, NH42SO4, NaHSO4, NH4HSO4, letovicite, CaSO4, CaNO32, CaCl2,
  K2SO4, KHSO4, KNO3, KCl, MgSO4, MgNO32, MgCl2, H2SO4, HHSO4, HNO3, HCl,
}

export const ELECTROLYTE_COUNT = Electrolyte.HCl + 1;

export class ElectrolyteRow {
  cation!: Ion;
  cations: f64 = 1.0;
  anion!: Ion;
  anions: f64 = 1.0;
  /** Letovicite holds one HSO4⁻ beside its SO4²⁻. */
  alsoBisulfate: bool = false;
  /** The Kusik-Meissner parameter. CaSO4 needs none; bisulfates and letovicite derive from others. */
  q: f64 = NaN;
  /** Deliquescence relative humidity at 298.15 K, and the slope of its logarithm in 1/T. */
  drh298: f64 = NaN;
  drhKelvin: f64 = NaN;
  /**
   * The solubility product, (mol/kg)^ions. A salt without one dissolves fully wherever there is a
   * solution, except that CaSO4 never dissolves and NH4NO3 forms from the gases.
   */
  solubility: Equilibrium | null = null;
}

// prettier-ignore
export const ELECTROLYTES: StaticArray<ElectrolyteRow> = [
  /* NaNO3      */ { cation: Ion.Na, anion: Ion.NO3, q: -0.39, drh298: 0.7379, drhKelvin: 304.0, solubility: new Equilibrium(11.977, -8.22, 16.01) },
  /* NH4NO3     */ { cation: Ion.NH4, anion: Ion.NO3, q: -1.15, drh298: 0.6183, drhKelvin: 852.0 },
  /* NaCl       */ { cation: Ion.Na, anion: Ion.Cl, q: 2.23, drh298: 0.7528, drhKelvin: 25.0, solubility: new Equilibrium(37.661, -1.56, 16.9) },
  /* NH4Cl      */ { cation: Ion.NH4, anion: Ion.Cl, q: 0.82, drh298: 0.771, drhKelvin: 239.0, solubility: new Equilibrium(22.05, 24.55, 16.9) },
  /* Na2SO4     */ { cation: Ion.Na, cations: 2.0, anion: Ion.SO4, q: -0.19, drh298: 0.93, drhKelvin: 80.0, solubility: new Equilibrium(0.4799, 0.98, 39.5) },
  /* NH42SO4    */ { cation: Ion.NH4, cations: 2.0, anion: Ion.SO4, q: -0.25, drh298: 0.7997, drhKelvin: 80.0, solubility: new Equilibrium(1.817, -2.65, 38.57) },
  /* NaHSO4     */ { cation: Ion.Na, anion: Ion.HSO4, drh298: 0.52, drhKelvin: -45.0, solubility: new Equilibrium(24130.0, 0.79, 14.746) },
  /* NH4HSO4    */ { cation: Ion.NH4, anion: Ion.HSO4, drh298: 0.4, drhKelvin: 384.0, solubility: new Equilibrium(138.2, -2.87, 15.83) },
  /* letovicite */ { cation: Ion.NH4, cations: 3.0, anion: Ion.SO4, alsoBisulfate: true, drh298: 0.69, drhKelvin: 186.0, solubility: new Equilibrium(29.268, -5.19, 54.4) },
  /* CaSO4      */ { cation: Ion.Ca, anion: Ion.SO4 },
  /* CaNO32     */ { cation: Ion.Ca, anion: Ion.NO3, anions: 2.0, q: 0.93, drh298: 0.4906, drhKelvin: 509.4 },
  /* CaCl2      */ { cation: Ion.Ca, anion: Ion.Cl, anions: 2.0, q: 2.4, drh298: 0.283, drhKelvin: 551.1 },
  /* K2SO4      */ { cation: Ion.K, cations: 2.0, anion: Ion.SO4, q: -0.25, drh298: 0.975, drhKelvin: 35.6, solubility: new Equilibrium(0.01569, -9.585, 45.81) },
  /* KHSO4      */ { cation: Ion.K, anion: Ion.HSO4, drh298: 0.86, drhKelvin: 0.0, solubility: new Equilibrium(24.016, -8.423, 17.96) },
  /* KNO3       */ { cation: Ion.K, anion: Ion.NO3, q: -2.33, drh298: 0.9248, drhKelvin: 0.0, solubility: new Equilibrium(0.872, -14.08, 19.39) },
  /* KCl        */ { cation: Ion.K, anion: Ion.Cl, q: 0.92, drh298: 0.8426, drhKelvin: 159.0, solubility: new Equilibrium(8.68, -6.902, 19.95) },
  /* MgSO4      */ { cation: Ion.Mg, anion: Ion.SO4, q: 0.15, drh298: 0.8613, drhKelvin: -714.45 },
  /* MgNO32     */ { cation: Ion.Mg, anion: Ion.NO3, anions: 2.0, q: 2.32, drh298: 0.54, drhKelvin: 230.2 },
  /* MgCl2      */ { cation: Ion.Mg, anion: Ion.Cl, anions: 2.0, q: 2.9, drh298: 0.3284, drhKelvin: 42.23 },
  /* H2SO4      */ { cation: Ion.H, cations: 2.0, anion: Ion.SO4, q: -0.1 },
  /* HHSO4      */ { cation: Ion.H, anion: Ion.HSO4, q: 8.0 },
  /* HNO3       */ { cation: Ion.H, anion: Ion.NO3, q: 2.6 },
  /* HCl        */ { cation: Ion.H, anion: Ion.Cl, q: 6.0 },
];
