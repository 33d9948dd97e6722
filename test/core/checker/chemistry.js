// What the species are made of, and the regimes' orders, written apart from the core's tables.
export const COMPONENTS = ['Na', 'SO4', 'NH3', 'NO3', 'Cl', 'Ca', 'K', 'Mg'];
export const CHARGE = { H: 1, Na: 1, NH4: 1, K: 1, Ca: 2, Mg: 2, Cl: -1, NO3: -1, HSO4: -1, SO4: -2 };
export const IONS = Object.keys(CHARGE);
export const componentOf = (ion) =>
  ({ NH4: 'NH3', HSO4: 'SO4', H: undefined, OH: undefined, HNO3: 'NO3', HCl: 'Cl' })[ion] ??
  (COMPONENTS.includes(ion) ? ion : undefined);

export const SALTS = {
  NaNO3: { Na: 1, NO3: 1 },
  NH4NO3: { NH4: 1, NO3: 1 },
  NaCl: { Na: 1, Cl: 1 },
  NH4Cl: { NH4: 1, Cl: 1 },
  Na2SO4: { Na: 2, SO4: 1 },
  NH42SO4: { NH4: 2, SO4: 1 },
  NaHSO4: { Na: 1, HSO4: 1 },
  NH4HSO4: { NH4: 1, HSO4: 1 },
  letovicite: { NH4: 3, SO4: 1, HSO4: 1 },
  CaSO4: { Ca: 1, SO4: 1 },
  CaNO32: { Ca: 1, NO3: 2 },
  CaCl2: { Ca: 1, Cl: 2 },
  K2SO4: { K: 2, SO4: 1 },
  KHSO4: { K: 1, HSO4: 1 },
  KNO3: { K: 1, NO3: 1 },
  KCl: { K: 1, Cl: 1 },
  MgSO4: { Mg: 1, SO4: 1 },
  MgNO32: { Mg: 1, NO3: 2 },
  MgCl2: { Mg: 1, Cl: 2 },
};
export const ELECTROLYTES = { ...SALTS, H2SO4: { H: 2, SO4: 1 } };

const byLetter = (table) =>
  Object.fromEntries(
    Object.entries(table).flatMap(([letters, list]) => [...letters].map((letter) => [letter, list.split(' ')])),
  );

export const DELIQUESCENCE = byLetter({
  AS: 'NH42SO4',
  DN: 'NH4NO3 NH42SO4',
  GQ: 'NH4NO3 NH4Cl NH42SO4 Na2SO4',
  HR: 'NH4NO3 NaNO3 NaCl NH4Cl Na2SO4',
  OV: 'NH4NO3 NH4Cl NH42SO4 MgSO4 Na2SO4 K2SO4',
  MU: 'NH4NO3 NaNO3 NaCl NH4Cl MgSO4 Na2SO4 K2SO4',
  PW: 'CaCl2 MgCl2 CaNO32 MgNO32 NH4NO3 NaNO3 NaCl NH4Cl KCl MgSO4 KNO3 K2SO4',
  BE: 'NH4HSO4 letovicite NH42SO4',
  I: 'NH4HSO4 NaHSO4 letovicite NH42SO4 Na2SO4',
  L: 'NH4HSO4 NaHSO4 letovicite NH42SO4 KHSO4 MgSO4 Na2SO4 K2SO4',
  CF: 'NH4HSO4',
  J: 'NH4HSO4 NaHSO4',
  K: 'NH4HSO4 NaHSO4 KHSO4',
});

const ALLOCATION = byLetter({
  ADGOS: 'CaSO4 K2SO4 Na2SO4 MgSO4 NH42SO4',
  NQV: 'CaSO4 K2SO4 Na2SO4 MgSO4 NH42SO4 NH4NO3 NH4Cl',
  HM: 'CaSO4 K2SO4 MgSO4 Na2SO4 NaNO3 NaCl',
  RU: 'CaSO4 K2SO4 MgSO4 Na2SO4 NaNO3 NaCl NH4NO3 NH4Cl',
  P: 'CaSO4 K2SO4 MgSO4 NaCl CaNO32 CaCl2 MgNO32 MgCl2 NaNO3 KCl KNO3',
  W: 'CaSO4 K2SO4 MgSO4 NaCl CaCl2 CaNO32 MgCl2 MgNO32 NaNO3 KCl KNO3',
  BEIL: 'CaSO4 K2SO4 Na2SO4 MgSO4',
  CFJK: 'CaSO4 MgSO4 KHSO4 NaHSO4 NH4HSO4 H2SO4',
});

function splitAcid(salts, left) {
  const { NH3: a, SO4: s } = left;
  if (a >= 2 * s) salts.NH42SO4 = s;
  else if (a >= 1.5 * s) Object.assign(salts, { NH42SO4: 2 * a - 3 * s, letovicite: 2 * s - a });
  else if (a >= s) Object.assign(salts, { letovicite: a - s, NH4HSO4: 3 * s - 2 * a });
  else {
    const sodium = Math.min(s - a, salts.Na2SO4);
    const potassium = s - a - sodium;
    Object.assign(salts, { NH4HSO4: a, NaHSO4: 2 * sodium, KHSO4: 2 * potassium });
    salts.Na2SO4 -= sodium;
    salts.K2SO4 -= potassium;
  }
}

/** The amount of each salt, solid and dissolved together. */
export function allocate(regime, totals) {
  const left = { ...totals };
  const salts = Object.fromEntries(Object.keys(ELECTROLYTES).map((salt) => [salt, 0]));
  for (const salt of ALLOCATION[regime]) {
    const needs = Object.entries(ELECTROLYTES[salt]).filter(([ion]) => ion !== 'H');
    salts[salt] = Math.max(0, Math.min(...needs.map(([ion, count]) => left[componentOf(ion)] / count)));
    for (const [ion, count] of needs) left[componentOf(ion)] -= count * salts[salt];
  }
  if ('BEIL'.includes(regime)) splitAcid(salts, left);
  return salts;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export function ionsOf(salts) {
  return Object.fromEntries(
    IONS.map((ion) => [
      ion,
      sum(Object.entries(salts).map(([salt, amount]) => amount * (ELECTROLYTES[salt][ion] ?? 0))),
    ]),
  );
}
