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
import { all, greater, Lanes, lesser, ONE, ZERO } from '../simd/lanes';
import { positiveRoot } from '../simd/math';
import {
  acidConstant,
  acidUptake,
  ammoniaBaseConstant,
  ammoniaUptake,
  bisulfateConstant,
  ioniseWater,
  unbound,
  waterProduct,
} from '../thermo/equilibria';
import { CellPair, PairList } from './cell-pair';
import { Subcase } from './subcase';
import { blend, put } from './wet-state';

/** In a sulfate-poor solution, the ions that no salt took are dissolved too. They hold no water. */
export function dissolveLeftovers(cell: CellPair): void {
  let charge = ZERO;
  for (let ion = Ion.Na; ion < ION_COUNT; ion++) {
    if (ion == Ion.HSO4) continue;
    const amount = cell.leftover[ION_COMPONENT[ion]];
    cell.baseIons[ion] = cell.baseIons[ion] + amount;
    charge = charge + all(ION_CHARGE[ion]) * amount;
  }
  cell.fixedAcid = -charge;
}

export function startReverse(cell: CellPair): void {
  cell.water = cell.saltWater;
  cell.ions[Ion.H] = greater(cell.fixedAcid, ZERO);
}

/** Binds some of the anion to `protons`, sets what stays of it, and returns the undissociated acid. */
@inline function associate(cell: CellPair, anion: Ion, total: Lanes, protons: Lanes, reaction: Equilibrium): Lanes {
  const constant = acidConstant(cell, reaction, anion);
  const hydrogen = unbound(protons, total, constant);
  const scale = total / (hydrogen + constant);
  cell.ions[anion] = scale * constant;
  return lesser(scale * hydrogen, protons);
}

/** The surplus counts first as chloride's, so far as there is chloride, and then as nitrate's. */
@inline function formUndissociatedAcids(cell: CellPair, surplus: Lanes): void {
  const salts = cell.saltIons;
  cell.aqueousHydrochloric = associate(
    cell,
    Ion.Cl,
    salts[Ion.Cl],
    lesser(surplus, salts[Ion.Cl]),
    HYDROCHLORIC_DISSOCIATION,
  );
  const protons = (surplus - cell.aqueousHydrochloric) & (surplus > salts[Ion.Cl]);
  cell.aqueousNitric = associate(cell, Ion.NO3, salts[Ion.NO3], protons, NITRIC_DISSOCIATION);
}

/** A surplus of anions goes to H⁺ and HSO4⁻, and one of cations to OH⁻ and NH3(aq). */
@inline function absorbSurplus(cell: CellPair, surplus: Lanes): void {
  const sulfate = cell.saltIons[Ion.SO4];
  const ammonium = cell.saltIons[Ion.NH4];
  const acid = cell.bisulfateConstant;
  const base = cell.ammoniaBaseConstant;
  // Each side's own quadratic gives its buffer capacity; water's equilibrium then joins the two.
  const bisulfatePerProton = sulfate / (acid + unbound(greater(surplus, ZERO), sulfate, acid));
  const ammoniaPerHydroxide = ammonium / (base + unbound(greater(-surplus, ZERO), ammonium, base));
  const product = waterProduct(cell);
  const hydrogen = positiveRoot(ONE + bisulfatePerProton, -surplus, (ONE + ammoniaPerHydroxide) * product);
  const hydroxide = product / hydrogen;
  const sulfateScale = sulfate / (acid + hydrogen);
  const ammoniaScale = ammonium / (base + hydroxide);
  cell.ions[Ion.H] = hydrogen;
  cell.hydroxide = hydroxide;
  cell.ions[Ion.SO4] = sulfateScale * acid;
  cell.ions[Ion.HSO4] = sulfateScale * hydrogen;
  cell.ions[Ion.NH4] = ammoniaScale * base;
  cell.aqueousAmmonia = ammoniaScale * hydroxide;
}

export function sweepReverse(pairs: PairList, subcase: Subcase): void {
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    cell.bisulfateConstant = bisulfateConstant(cell);
    cell.ammoniaBaseConstant = ammoniaBaseConstant(cell);
    cell.ions[Ion.NO3] = cell.saltIons[Ion.NO3];
    cell.ions[Ion.Cl] = cell.saltIons[Ion.Cl];
    if (subcase.has(Trait.undissociatedAcids)) formUndissociatedAcids(cell, greater(cell.fixedAcid, ZERO));
  }
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    absorbSurplus(cell, cell.fixedAcid - cell.aqueousHydrochloric - cell.aqueousNitric);
    cell.water = cell.saltWater;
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
  cell.aqueousHydrochloric = associate(cell, Ion.Cl, chloride, afterNitric + chloride, HYDROCHLORIC_DISSOCIATION);
  ioniseWater(cell, afterNitric + cell.ions[Ion.Cl]);
  put(cell, Output.NO3_excess, ZERO);
  put(cell, Output.Cl_excess, ZERO);
}

export function putEquilibriumGases(cell: CellPair, subcase: Subcase): void {
  const ions = cell.ions;
  put(cell, Output.NH3_g, ions[Ion.NH4] / (ions[Ion.H] * ammoniaUptake(cell, subcase.traits)));
  put(cell, Output.HNO3_g, (ions[Ion.H] * ions[Ion.NO3]) / acidUptake(cell, NITRIC_UPTAKE, Ion.NO3));
  put(cell, Output.HCl_g, (ions[Ion.H] * ions[Ion.Cl]) / acidUptake(cell, HYDROCHLORIC_UPTAKE, Ion.Cl));
}
