// A synthetic hourly record: two winter weeks in which haze builds up and a front clears it.
import { fillNormal } from '../../analysis/random.js';

const HOURS = 14 * 24;
const START_MS = Date.UTC(2025, 0, 6);
const HOUR_MS = 3_600_000;
const SEED = 7;
/** The hours in which the made-up instrument was down. */
const OUTAGE = { from: 82, to: 89 };

interface Weather {
  /** From −1 before dawn to 1 in the afternoon. */
  readonly daylight: number;
  /** From 0 in clean air to 1 at the height of the episode. */
  readonly haze: number;
}

const COLUMNS: Readonly<Record<string, (weather: Weather) => number>> = {
  'Temp (°C)': ({ daylight, haze }) => 5 + 4 * daylight + 2 * haze,
  'RH (%)': ({ daylight, haze }) => 60 - 12 * daylight + 8 * haze,
  'NH3 (µg/m³)': ({ daylight, haze }) => 2.5 + 0.6 * daylight + 8 * haze,
  'HNO3 (µg/m³)': ({ daylight }) => 0.6 + 0.4 * daylight,
  'NH4+ (µg/m³)': ({ daylight, haze }) => 1.8 - 0.3 * daylight + 9 * haze,
  'SO42- (µg/m³)': ({ haze }) => 2 + 8 * haze,
  'NO3- (µg/m³)': ({ daylight, haze }) => 3.5 - daylight + 19 * haze,
  'Cl- (µg/m³)': ({ haze }) => 0.4 + 1.2 * haze,
  'Na+ (µg/m³)': () => 0.15,
  'K+ (µg/m³)': ({ haze }) => 0.1 + 0.5 * haze,
  'Ca2+ (µg/m³)': ({ daylight }) => 0.15 + 0.05 * daylight,
};

function weatherAt(hour: number): Weather {
  const sincePeak = hour - 215;
  return {
    daylight: Math.cos((2 * Math.PI * (hour - 15)) / 24),
    haze: Math.exp(-((sincePeak / (sincePeak < 0 ? 70 : 14)) ** 2)),
  };
}

/** Factors near one, each of which remembers most of the hour before. */
function scatter(column: number): Float64Array {
  const normals = new Float64Array(HOURS);
  fillNormal(normals, SEED, 0, column);
  let drift = 0;
  return normals.map((normal) => Math.exp((drift = 0.85 * drift + 0.025 * normal)));
}

export function syntheticExample(): File {
  const columns = Object.values(COLUMNS).map((typical, place) => ({ typical, factors: scatter(place) }));
  const rows = Array.from({ length: HOURS }, (_, hour) => {
    const time = new Date(START_MS + hour * HOUR_MS).toISOString().slice(0, 16).replace('T', ' ');
    const isDown = hour >= OUTAGE.from && hour <= OUTAGE.to;
    const values = columns.map(({ typical, factors }, place) =>
      isDown && place === 2 ? 'NA' : (typical(weatherAt(hour)) * (factors[hour] as number)).toPrecision(3),
    );
    return [time, ...values].join(',');
  });
  const title = 'Synthetic example: made-up hourly values. They are not measurements.';
  const text = [title, ['Time', ...Object.keys(COLUMNS)].join(','), ...rows, ''].join('\n');
  return new File([text], 'synthetic-example.csv', { type: 'text/csv' });
}
