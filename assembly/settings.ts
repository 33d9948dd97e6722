import { Setting, SETTING_COUNT } from './layout';

/** Written by the host. */
export const SETTINGS = memory.data(SETTING_COUNT * sizeof<f64>(), 16);


@inline export function setting(name: Setting): f64 {
  return load<f64>(SETTINGS + usize(name * sizeof<f64>()));
}


@inline export function isOn(name: Setting): bool {
  return reinterpret<i64>(setting(name)) != 0;
}
