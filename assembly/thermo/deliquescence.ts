import { Electrolyte, ELECTROLYTES } from '../data/electrolytes';
import { Crossover } from '../data/regime';
import { all, Lanes, lesser } from '../simd/lanes';
import { lnScalar } from '../simd/math';

/** One salt's deliquescence relative humidity within a regime. */
export class Deliquescence {
  private lnDrh298: f64;
  private drhKelvin: f64;
  private caps: Deliquescence[] = [];

  constructor(salt: Electrolyte, crossovers: StaticArray<Crossover>) {
    this.lnDrh298 = lnScalar(ELECTROLYTES[salt].drh298);
    this.drhKelvin = ELECTROLYTES[salt].drhKelvin;
    for (let index = 0; index < crossovers.length; index++) {
      if (crossovers[index].salt != salt) continue;
      const caps = crossovers[index].cappedBy;
      for (let place = 0; place < caps.length; place++) this.caps.push(new Deliquescence(caps[place], []));
    }
  }


  @inline private uncapped(cooling: Lanes): Lanes {
    return all(this.lnDrh298) + all(this.drhKelvin) * cooling;
  }

  /** `cooling` is 1/T − 1/298.15, per kelvin. */
  @inline lnHumidity(cooling: Lanes): Lanes {
    let lowest = this.uncapped(cooling);
    for (const cap of this.caps) lowest = lesser(lowest, cap.uncapped(cooling));
    return lowest;
  }
}
