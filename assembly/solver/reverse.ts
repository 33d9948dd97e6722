// The reverse problem: the particle is given, and the gases are those in equilibrium with it.
import { Ion, ION_CHARGE, ION_COMPONENT, ION_COUNT } from '../data/electrolytes';
import {
  Equilibrium,
  HYDROCHLORIC_DISSOCIATION,
  HYDROCHLORIC_UPTAKE,
  NITRIC_DISSOCIATION,
  NITRIC_UPTAKE,
} from '../data/reactions';
import { Trait } from '../data/regime';
import { COMPONENT_COUNT, Input, Output } from '../layout';
import { all, greater, Lanes, lesser, ZERO } from '../simd/lanes';

import {
  acidConstant,
  acidUptake,
  ammoniaBaseConstant,
  ammoniaUptake,
  bisulfateConstant,
  FIRST_BISULFATE_CONSTANT,
  formBisulfate,
  partitionSulfate,
  unbound,
  waterProduct,
} from '../thermo/equilibria';
import { CellPair, PairList } from './cell-pair';
import { balanceCharge, partitionAmmonia, settleHydrogen } from './charge-balance';
import { Subcase } from './subcase';
import { blend, put } from './wet-state';

/** mol/kg */
const NEUTRAL_HYDROGEN = 1e-7;

/** In a sulfate-poor solution, the ions that no salt took are dissolved too. They hold no water. */
export function dissolveLeftovers(cell: CellPair): void {
  let charge = ZERO;
  for (let ion = Ion.Na; ion < ION_COUNT; ion++) {
    if (ion == Ion.HSO4) continue;
    const amount = cell.leftover[ION_COMPONENT[ion]];
    cell.baseIons[ion] = cell.baseIons[ion] + amount;
    charge = charge + all(ION_CHARGE[ion]) * amount;
  }
  cell.anionSurplus = -charge;
  cell.freeAmmonia = cell.freeNitrate = cell.freeChloride = ZERO;
  cell.nitricUptake = cell.hydrochloricUptake = ZERO;
}

export function startReverse(cell: CellPair): void {
  cell.water = cell.saltWater;
  const constant = all(FIRST_BISULFATE_CONSTANT) * cell.water;
  formBisulfate(cell, greater(cell.anionSurplus, all(NEUTRAL_HYDROGEN) * cell.water), cell.saltIons[Ion.SO4], constant);
}

/** Binds some of the anion to `protons`, sets what stays of it, and returns the undissociated acid. */
@inline function associate(cell: CellPair, anion: Ion, total: Lanes, protons: Lanes, reaction: Equilibrium): Lanes {
  const constant = acidConstant(cell, reaction, anion);
  const hydrogen = unbound(protons, total, constant);
  const scale = total / (hydrogen + constant);
  cell.ions[anion] = scale * constant;
  return lesser(scale * hydrogen, protons);
}

/** The surplus counts first as chloride's, so far as there is chloride, and the rest as nitrate's. */
@inline function formUndissociatedAcids(cell: CellPair): void {
  const surplus = greater(cell.anionSurplus, ZERO);
  const chloride = cell.saltIons[Ion.Cl];
  const nitrate = cell.saltIons[Ion.NO3];
  const chlorideShare = lesser(surplus, chloride);
  cell.aqueousHydrochloric = associate(cell, Ion.Cl, chloride, chlorideShare, HYDROCHLORIC_DISSOCIATION);
  const nitric = associate(cell, Ion.NO3, nitrate, surplus - cell.aqueousHydrochloric, NITRIC_DISSOCIATION);
  // The original switches HNO3(aq) on at a step, which leaves some cells with no fixed point.
  cell.aqueousNitric = lesser(nitric, surplus - chlorideShare);
  cell.ions[Ion.NO3] = cell.ions[Ion.NO3] + (nitric - cell.aqueousNitric);
  cell.fixedAcid = cell.anionSurplus - cell.aqueousHydrochloric - cell.aqueousNitric;
}

/** NH4⁺/(H⁺·NH3(aq)) where the model has no NH3(aq). */
const NO_FREE_AMMONIA = 1e100;

export function fixReverseConstants(pairs: PairList, subcase: Subcase): void {
  const formsAmmonia = subcase.has(Trait.undissociatedAmmonia);
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    cell.waterProduct = waterProduct(cell);
    cell.bisulfateConstant = bisulfateConstant(cell);
    cell.ammoniaUptake = formsAmmonia ? ammoniaBaseConstant(cell) / cell.waterProduct : all(NO_FREE_AMMONIA);
  }
}

/**
 * A surplus of anions goes to H⁺ and HSO4⁻, and one of cations to OH⁻ and NH3(aq). This is the
 * forward problem's charge balance with no free acids, and with NH3(aq) in the place of the gas.
 */
export function speciateReverse(pairs: PairList, subcase: Subcase): void {
  const isLate = subcase.has(Trait.lateBisulfate);
  const traits = Trait.hydroxideInBalance | Trait.volatileSulfateAmmonia | (isLate ? 0 : Trait.bisulfateInBalance);
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    cell.ions[Ion.NO3] = cell.saltIons[Ion.NO3];
    cell.ions[Ion.Cl] = cell.saltIons[Ion.Cl];
    cell.fixedAcid = cell.anionSurplus;
    if (subcase.has(Trait.undissociatedAcids)) formUndissociatedAcids(cell);
  }
  balanceCharge(pairs, traits);
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    settleHydrogen(cell, traits);
    cell.ions[Ion.NH4] = cell.saltIons[Ion.NH4];
    if (subcase.has(Trait.undissociatedAmmonia)) cell.aqueousAmmonia = partitionAmmonia(cell, traits);
    if (isLate) formBisulfate(cell, cell.ions[Ion.H], cell.saltIons[Ion.SO4], cell.bisulfateConstant);
    else partitionSulfate(cell, cell.saltIons[Ion.SO4], cell.bisulfateConstant);
  }
}

export function placeLeftovers(cell: CellPair): void {
  for (let component = 0; component < COMPONENT_COUNT; component++) blend(cell, Output.Na_excess + component, ZERO);
}

/** A sulfate-rich solution takes the given nitrate and chloride as acids, at fixed water and coefficients. */
export function addAcids(cell: CellPair): void {
  const nitrate = cell.leftover[Input.NO3];
  const chloride = cell.leftover[Input.Cl];
  const protons = cell.ions[Ion.H] + nitrate + chloride;
  cell.aqueousNitric = associate(cell, Ion.NO3, nitrate, protons, NITRIC_DISSOCIATION);
  const afterNitric = cell.ions[Ion.H] + cell.ions[Ion.NO3];
  // The original lets chloride associate with the nitrate ion's proton a second time.
  const partners = afterNitric + chloride + cell.ions[Ion.NO3];
  cell.aqueousHydrochloric = associate(cell, Ion.Cl, chloride, partners, HYDROCHLORIC_DISSOCIATION);
  cell.ions[Ion.H] = afterNitric + cell.ions[Ion.Cl];
  cell.waterProduct = waterProduct(cell);
  settleHydrogen(cell, 0);
  put(cell, Output.NO3_excess, ZERO);
  put(cell, Output.Cl_excess, ZERO);
}

export function putEquilibriumGases(cell: CellPair, subcase: Subcase): void {
  const ions = cell.ions;
  put(cell, Output.NH3_g, ions[Ion.NH4] / (ions[Ion.H] * ammoniaUptake(cell, subcase.traits)));
  put(cell, Output.HNO3_g, (ions[Ion.H] * ions[Ion.NO3]) / acidUptake(cell, NITRIC_UPTAKE, Ion.NO3));
  put(cell, Output.HCl_g, (ions[Ion.H] * ions[Ion.Cl]) / acidUptake(cell, HYDROCHLORIC_UPTAKE, Ion.Cl));
}
