// The fast iteration: sweeps, accelerated by Anderson's method with two steps of memory.
// Its dot products are of the residual r, its last two changes a and b, and the image's changes f and g.
import { Setting } from '../layout';
import { setting } from '../settings';
import {
  all,
  anyLane,
  choose,
  clamp,
  greater,
  HALF,
  lesser,
  magnitude,
  NEITHER,
  ONE,
  squareRoot,
  TINY,
  TWO,
  unless,
  ZERO,
} from '../simd/lanes';
import { CellPair, MAX_UNKNOWNS, PairList } from './cell-pair';
import { FINE_ACID_STEP, ROUGH_ACID_STEP } from './charge-balance';
import { Subcase } from './subcase';
import { countSweep, sweep } from './sweep';

/** Trace gases feel an error in the solution several times over, so the solution settles further than asked. */
const SAFETY = 0.3;
const ION_SAFETY = 0.3;
const MAX_ION_UNKNOWNS = 6;
/** A lone unknown is the only witness of an error, and its last digits come cheaply. */
const LONE_SAFETY = 0.1;
/** An unknown below this share of all ions need only settle to the same absolute error as one at it. */
const NEGLIGIBLE_SHARE = 1e-5;
/** The two remembered steps count as parallel when the squared sine of their angle is below this. */
const PARALLEL = 1e-4;
/** A step may take an unknown this far below, and above, both its guess and its image. */
const MOST_SHRINKING = 0.1;
const MOST_GROWTH = 4.0;
/** A step that leaves less than this share of the squared residual has not overshot. */
const GOOD_SHRINKING = 0.1;
const REACH_GROWTH = 1.5;
const MAX_AMPLIFICATION = 100.0;
/** The charge balance need only be as exact as the guess that it starts from. */
const ACID_STEP_PER_STEP = 10.0;

/** Settles the lanes that have converged or dried out. Returns whether any lane goes on. */
@inline function judge(cell: CellPair, unknowns: StaticArray<i32>, ionCount: i32, count: i32): bool {
  // A sweep feels an ion only through its share of the solution, so a scarce one need not settle for its own sake.
  let ionChange = ZERO;
  for (const index of unrolled(ionCount, MAX_ION_UNKNOWNS))
    ionChange = ionChange + magnitude(cell.at(unknowns[index])[0] - cell.past(index).guess);
  let isStill = ionChange <= cell.tolerance * all(ION_SAFETY) * cell.ionicAmount;
  for (let index = ionCount; index < count; index++) {
    const image = cell.at(unknowns[index])[0];
    const scale = image + all(NEGLIGIBLE_SHARE) * cell.ionicAmount;
    isStill = isStill & (magnitude(image - cell.past(index).guess) <= cell.tolerance * scale);
  }
  const isDry = cell.water <= cell.dryWater;
  countSweep(cell);
  cell.attempted = unless(isDry, cell.attempted);
  cell.settled = cell.settled | isStill | isDry;
  return anyLane(~cell.settled);
}

/** With no past to learn from, the image is the next guess. */
@inline function takeFirstStep(cell: CellPair, unknowns: StaticArray<i32>, count: i32): void {
  let rr = ZERO;
  for (const index of unrolled(count, MAX_UNKNOWNS)) {
    const past = cell.past(index);
    const image = cell.at(unknowns[index])[0];
    const r = image - past.guess;
    rr = rr + r * r;
    past.image = image;
    past.residual = r;
    past.residualChange = past.imageChange = ZERO;
    cell.at(unknowns[index])[0] = past.guess = choose(cell.settled, past.guess, image);
  }
  cell.aa = cell.ff = ZERO;
  cell.reach = ONE;
  cell.lastStep = squareRoot(rr);
}


@inline function remember(cell: CellPair, unknowns: StaticArray<i32>, count: i32): void {
  // prettier-ignore
  let rr = ZERO, aa = ZERO, ab = ZERO, ar = ZERO, br = ZERO, fr = ZERO, gr = ZERO, ff = ZERO, fg = ZERO;
  for (const index of unrolled(count, MAX_UNKNOWNS)) {
    const past = cell.past(index);
    const image = cell.at(unknowns[index])[0];
    const r = image - past.guess;
    const a = r - past.residual;
    const b = past.residualChange;
    past.residual = r;
    past.residualChange = a;
    rr = rr + r * r;
    aa = aa + a * a;
    ab = ab + a * b;
    ar = ar + a * r;
    br = br + b * r;
    const f = image - past.image;
    const g = past.imageChange;
    past.image = image;
    past.imageChange = f;
    past.olderImageChange = g;
    fr = fr + f * r;
    gr = gr + g * r;
    ff = ff + f * f;
    fg = fg + f * g;
  }
  cell.bb = cell.aa;
  cell.gg = cell.ff;
  cell.rr = rr;
  cell.aa = aa;
  cell.ab = ab;
  cell.ar = ar;
  cell.br = br;
  cell.fr = fr;
  cell.gr = gr;
  cell.ff = ff;
  cell.fg = fg;
}

/** The weights of the two remembered steps that would best cancel the residual. */
@inline function weighSteps(cell: CellPair): void {
  const determinant = cell.aa * cell.bb - cell.ab * cell.ab;
  const usesBoth = determinant > all(PARALLEL) * cell.aa * cell.bb;
  const scale = ONE / choose(usesBoth, determinant, cell.aa + TINY);
  const newer = choose(usesBoth, cell.ar * cell.bb - cell.br * cell.ab, cell.ar) * scale;
  const older = ((cell.br * cell.aa - cell.ar * cell.ab) * scale) & usesBoth;
  // A step against the residual heads for a root that repels, which no aerosol would rest at. Press on instead.
  const isForward = cell.rr > newer * cell.fr + older * cell.gr;
  cell.newerWeight = choose(isForward, newer, -ONE & (cell.fr > ZERO));
  cell.olderWeight = older & isForward;
}

/** A residual that turned round without shrinking much has a root behind it: go half as far, as bisection would. */
@inline function limitStep(cell: CellPair, tolerance: f64): void {
  const newer = cell.newerWeight;
  const older = cell.olderWeight;
  const lengthSquared =
    cell.rr + newer * (newer * cell.ff + TWO * (older * cell.fg - cell.fr)) + older * (older * cell.gg - TWO * cell.gr);
  const length = squareRoot(magnitude(lengthSquared)) + TINY;
  const overshot = (cell.ar > cell.rr) & (cell.rr > all(GOOD_SHRINKING) * (cell.rr - TWO * cell.ar + cell.aa));
  cell.reach = choose(overshot, HALF * cell.lastStep, greater(cell.reach, all(REACH_GROWTH) * cell.lastStep));
  const step = lesser(length, cell.reach);
  const perLength = ONE / length;
  cell.lastStep = step;
  cell.shortfall = (length - step) * perLength;
  // Where a step is many residuals long, so is the error.
  cell.tolerance = all(tolerance) * clamp(squareRoot(cell.rr) * perLength, all(1.0 / MAX_AMPLIFICATION), ONE);
  const acidStep = clamp(
    all(ACID_STEP_PER_STEP) * step * cell.perIonicAmount,
    all(FINE_ACID_STEP),
    all(ROUGH_ACID_STEP),
  );
  cell.lastAcidStep = choose(cell.settled, cell.lastAcidStep, acidStep);
}


@inline function takeStep(cell: CellPair, unknowns: StaticArray<i32>, count: i32): void {
  const newer = cell.newerWeight;
  const older = cell.olderWeight;
  const shortfall = cell.shortfall;
  const settled = cell.settled;
  for (const index of unrolled(count, MAX_UNKNOWNS)) {
    const past = cell.past(index);
    const guess = past.guess;
    const image = past.image;
    const mixed = image - newer * past.imageChange - older * past.olderImageChange;
    const low = all(MOST_SHRINKING) * lesser(guess, image);
    const next = clamp(mixed + shortfall * (guess - mixed), low, all(MOST_GROWTH) * greater(guess, image));
    // A settled lane keeps its guess, so that further sweeps repeat its answer bit for bit.
    cell.at(unknowns[index])[0] = past.guess = choose(settled, guess, next);
  }
}

const active = PairList.create();

/** Iterates the lanes that are not `settled`, and marks those that converge or dry out. */
export function iterate(pairs: PairList, subcase: Subcase, maxSweeps: i32): void {
  const unknowns = subcase.unknowns;
  const count = unknowns.length;
  const ionCount = subcase.ionUnknowns;
  const tolerance = (count > 1 ? SAFETY : LONE_SAFETY) * setting(Setting.tolerance);
  for (const cell of pairs) {
    for (let place = 0; place < count; place++) cell.past(place).guess = cell.at(unknowns[place])[0];
    cell.tolerance = all(tolerance);
  }
  for (let sweeps = 1, going = pairs; going.length > 0; sweeps++, going = active) {
    sweep(going, subcase);
    let kept = 0;
    for (const cell of going) {
      active[kept] = cell;
      kept += i32(judge(cell, unknowns, ionCount, count));
    }
    active.length = kept;
    if (sweeps == maxSweeps) return;
    if (sweeps == 1) {
      for (const cell of active) takeFirstStep(cell, unknowns, count);
      continue;
    }
    for (const cell of active) remember(cell, unknowns, count);
    for (const cell of active) weighSteps(cell);
    for (const cell of active) limitStep(cell, tolerance);
    for (const cell of active) takeStep(cell, unknowns, count);
  }
}
