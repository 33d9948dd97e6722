// The fast iteration: sweeps, accelerated by Anderson's method with two steps of memory.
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
  maskOf,
  ONE,
  squareRoot,
  TINY,
  TWO,
  unless,
  ZERO,
} from '../simd/lanes';
import { CellPair, PairList } from './cell-pair';
import { FINE_ACID_STEP, ROUGH_ACID_STEP } from './charge-balance';
import { Subcase } from './subcase';
import { sweep } from './sweep';

/** What is kept of each unknown. Its image is what a sweep makes of its guess. */
enum Past {
  guess,
  image,
  residual,
  residualChange,
  imageChange,
  olderImageChange,
}

/** Trace gases feel an error in the solution several times over, so the solution settles further than asked. */
const SAFETY = 0.3;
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
const ACID_STEP_PER_STEP = 10.0;

/** Judges the sweep that just ran, and sets the next guess. Returns whether any lane goes on. */
@inline function advance(cell: CellPair, unknowns: i32[], iteration: i32, isLast: bool): bool {
  const tolerance = all(SAFETY * setting(Setting.tolerance)) / cell.amplification;
  const floor = all(NEGLIGIBLE_SHARE) / cell.perIonicAmount;
  const hasPast = maskOf(iteration > 0);
  // Dot products of the residual r, its last two changes a and b, and the image's changes f and g.
  let rr = ZERO,
    aa = ZERO,
    ab = ZERO,
    ar = ZERO,
    br = ZERO,
    fr = ZERO,
    gr = ZERO,
    ff = ZERO,
    fg = ZERO;
  let isMoving = ZERO;
  for (let index = 0; index < unknowns.length; index++) {
    const past = cell.history(index);
    const image = cell.at(unknowns[index])[0];
    const r = image - past[Past.guess];
    const a = (r - past[Past.residual]) & hasPast;
    const b = past[Past.residualChange] & hasPast;
    const f = (image - past[Past.image]) & hasPast;
    const g = past[Past.imageChange] & hasPast;
    past[Past.image] = image;
    past[Past.residual] = r;
    past[Past.residualChange] = a;
    past[Past.imageChange] = f;
    past[Past.olderImageChange] = g;
    rr = rr + r * r;
    aa = aa + a * a;
    ab = ab + a * b;
    ar = ar + a * r;
    br = br + b * r;
    fr = fr + f * r;
    gr = gr + g * r;
    ff = ff + f * f;
    fg = fg + f * g;
    isMoving = isMoving | ~(magnitude(r) <= tolerance * (image + floor));
  }
  cell.sweeps = cell.sweeps + unless(cell.settled, ONE);
  const settled = cell.settled | ~isMoving | (cell.water <= cell.dryWater);
  cell.settled = settled;
  if (isLast || !anyLane(~settled)) return false;

  const bb = cell.lastResidualChange;
  const gg = cell.lastImageChange;
  cell.lastResidualChange = aa;
  cell.lastImageChange = ff;
  const determinant = aa * bb - ab * ab;
  const usesBoth = determinant > all(PARALLEL) * aa * bb;
  const scale = ONE / choose(usesBoth, determinant, aa + TINY);
  let newer = choose(usesBoth, ar * bb - br * ab, ar) * scale;
  let older = ((br * aa - ar * ab) * scale) & usesBoth;
  // A step against the residual heads for a root that repels, which no aerosol would rest at. Press on instead.
  const isForward = rr - newer * fr - older * gr > ZERO;
  newer = choose(isForward, newer, -ONE & (fr > ZERO));
  older = older & isForward;

  // A residual that turned round without shrinking much has a root behind it: go half as far, as bisection would.
  const length = squareRoot(
    magnitude(rr + newer * (newer * ff + TWO * (older * fg - fr)) + older * (older * gg - TWO * gr)),
  );
  const overshot = (ar > rr) & (all(1.0 / GOOD_SHRINKING) * rr > rr - TWO * ar + aa);
  const reach = choose(overshot, HALF * cell.lastStep, greater(cell.reach, all(REACH_GROWTH) * cell.lastStep));
  const step = lesser(length, reach);
  const shortfall = ONE - step / (length + TINY);
  cell.reach = reach;
  cell.lastStep = step;
  // The charge balance need only be as exact as the guess that it starts from.
  const acidStep = clamp(
    all(ACID_STEP_PER_STEP) * step * cell.perIonicAmount,
    all(FINE_ACID_STEP),
    all(ROUGH_ACID_STEP),
  );
  cell.lastAcidStep = choose(settled, cell.lastAcidStep, acidStep);
  cell.amplification = clamp(length / squareRoot(rr + TINY), ONE, all(100.0));

  for (let index = 0; index < unknowns.length; index++) {
    const past = cell.history(index);
    const guess = past[Past.guess];
    const image = past[Past.image];
    const mixed = image - newer * past[Past.imageChange] - older * past[Past.olderImageChange];
    const next = clamp(
      mixed + shortfall * (guess - mixed),
      all(MOST_SHRINKING) * lesser(guess, image),
      all(MOST_GROWTH) * greater(guess, image),
    );
    // A settled lane keeps its guess, so that further sweeps repeat its answer bit for bit.
    cell.at(unknowns[index])[0] = past[Past.guess] = choose(settled, guess, next);
  }
  return true;
}

const active = PairList.create();

/** Iterates the lanes that are not `settled`, and marks those that converge or dry out. */
export function iterate(pairs: PairList, subcase: Subcase, maxSweeps: i32): void {
  const unknowns = subcase.unknowns;
  active.length = 0;
  for (let index = 0; index < pairs.length; index++) {
    const cell = pairs[index];
    for (let place = 0; place < unknowns.length; place++) cell.history(place)[Past.guess] = cell.at(unknowns[place])[0];
    cell.amplification = cell.reach = ONE;
    cell.lastResidualChange = cell.lastImageChange = cell.lastStep = ZERO;
    active.pushIf(true, cell);
  }
  for (let iteration = 0; active.length > 0; iteration++) {
    sweep(active, subcase);
    const count = active.length;
    active.length = 0;
    for (let index = 0; index < count; index++) {
      const cell = active[index];
      active.pushIf(advance(cell, unknowns, iteration, iteration + 1 >= maxSweeps), cell);
    }
  }
}
