// The manual's List 8: set parameters, solve one cell, and print the error stack.
// Usage: node examples/classic/full-interface.js [RH]
import { createClassic } from 'isorropia-wasm/classic';

const iso = await createClassic();
iso.setparm(-1, -1, 1e-6, 10, -1, -1, -1, -1); // only EPS and MAXIT

// A synthetic cell, in mol/m³: Na, SO4, NH3, NO3, Cl, Ca, K, Mg.
const wi = [4e-8, 6e-8, 6e-8, 3e-8, 4e-8, 1e-8, 1e-8, 4e-9];
const rhi = Number(process.argv[2] ?? 0.9);
const { aerliq, scasi } = iso.isoropia(wi, rhi, 298, [0, 1]); // forward, metastable

const { errstki, errmsgi, noferi } = iso.iserrinf();
console.log(' *** [ ERROR MESSAGES ] ***');
if (noferi === 0) iso.errstat(process.stdout, 0, '');
for (let place = 0; place < noferi; place++) {
  console.log();
  iso.errstat(process.stdout, errstki[place], errmsgi[place]);
}

if (errstki[noferi - 1] > 1000) {
  console.error('Fatal error');
  process.exitCode = 1;
} else {
  console.log(`\n Subcase ${scasi}, with ${aerliq[7].toExponential(3)} mol/m³ of water`);
}
