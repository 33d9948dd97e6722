// Salts that may be solid: each dissolves until it is used up or its ion product reaches its limit.
import { Electrolyte, ElectrolyteRow, ELECTROLYTES, Ion } from '../data/electrolytes';
import { all, anyLane, clamp, greater, LaneArray, Lanes, lesser, TINY, ZERO } from '../simd/lanes';
import { exp, ln } from '../simd/math';
import { lnGamma } from '../thermo/bromley';
import { CellPair, PairList } from './cell-pair';

/** Bounds one step, as a natural logarithm. */
const MAX_LN_STEP = 40.0;
/** mol/kg. An ion that is absent counts as this much, so that a logarithmic step can bring it back. */
const TRACE = 1e-30;

/** The amount of salt that would double an anion. SO4²⁻ and HSO4⁻ need more, since each turns partly into the other. */
@inline function doublingAmount(ions: LaneArray, anion: Ion, trace: Lanes): Lanes {
  const amount = greater(ions[anion], trace);
  if (anion != Ion.SO4 && anion != Ion.HSO4) return amount;
  const other = ions[anion == Ion.SO4 ? Ion.HSO4 : Ion.SO4];
  return amount + (ions[Ion.H] * other) / (ions[Ion.H] + other + TINY);
}

/** Sets the ion product in molalities, and how it responds to more salt. */
@inline function measureProduct(cell: CellPair, salt: ElectrolyteRow): void {
  const ions = cell.ions;
  const trace = all(TRACE) * cell.water;
  const cation = greater(ions[salt.cation], trace);
  const molality = cation * cell.perWater;
  let product = molality * greater(ions[salt.anion], trace) * cell.perWater;
  if (salt.cations > 1.0) product = product * molality;
  let forAnion = doublingAmount(ions, salt.anion, trace);
  cell.anionResponse = ions[salt.anion] / forAnion;
  if (salt.alsoBisulfate) {
    product = product * molality * greater(ions[Ion.HSO4], trace) * cell.perWater;
    const forBisulfate = doublingAmount(ions, Ion.HSO4, trace);
    forAnion = (forAnion * forBisulfate) / (forAnion + forBisulfate);
  }
  const forCation = cation * all(1.0 / salt.cations);
  cell.ionProduct = product + TINY;
  cell.scarcestIon = lesser(forCation, forAnion);
  cell.stepPerResidual = greater(forCation, forAnion) / (all(salt.cations) * forAnion + forCation);
}


@inline function dissolveStep(cell: CellPair, salt: Electrolyte, row: ElectrolyteRow): void {
  const before = cell.dissolved[salt];
  const after = clamp(cell.scarcestIon * exp(cell.lnStep) + (before - cell.scarcestIon), ZERO, cell.allocated[salt]);
  cell.dissolved[salt] = after;
  // The next salt sees this one's step.
  const ions = cell.ions;
  ions[row.cation] = greater(ions[row.cation] + all(row.cations) * (after - before), ZERO);
  ions[row.anion] = greater(ions[row.anion] + cell.anionResponse * (after - before), ZERO);
}

const holding = PairList.create();

/**
 * One Newton step towards saturation, on the logarithms of the ion product and of the scarcest ion.
 * That curve is convex and nearly straight, so the step is safe from any start.
 */
export function approachSaturation(pairs: PairList, salt: Electrolyte): void {
  const row = ELECTROLYTES[salt];
  holding.length = 0;
  for (const cell of pairs) holding.pushIf(anyLane(cell.allocated[salt] > ZERO), cell);

  for (const cell of holding) measureProduct(cell, row);
  const ionCount = all(row.cations + row.anions + f64(row.alsoBisulfate));
  for (const cell of holding) {
    const residual = cell.lnSolubility[salt] - ionCount * lnGamma(cell, row) - ln(cell.ionProduct);
    cell.lnStep = clamp(residual * cell.stepPerResidual, all(-MAX_LN_STEP), all(MAX_LN_STEP));
  }
  for (const cell of holding) dissolveStep(cell, salt, row);
}
