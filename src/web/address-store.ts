// Holds the page's state, and keeps it and the browser's address in step.
import { InputError } from 'isorropia-wasm';
import { formatAddress, parseAddress } from './address.js';
import { OPENING_STATE, type PageState, type Store } from './state.js';

/** Browsers refuse to rewrite the address as often as a slider moves. */
const REWRITE_DELAY_MS = 300;

export class AddressStore implements Store {
  state = OPENING_STATE;
  /** Why the address could not be opened, until the user moves on from it. */
  linkFault: string | undefined;
  private timer: number | undefined;

  constructor(private readonly onChange: () => void) {
    this.read();
    addEventListener('hashchange', () => {
      this.read();
      onChange();
    });
  }

  /** Undefined while a field holds no number. */
  get link(): string | undefined {
    const { sample, x, y, view } = this.state;
    const numbers = [...Object.values(sample), ...(view === 'map' ? [x.from, x.to, y.from, y.to] : [])];
    return numbers.some(Number.isNaN) ? undefined : new URL(formatAddress(this.state), location.href).href;
  }

  /** A change of view is a step in the browser's history, so that Back returns from a point to its map. */
  update(change: Partial<PageState>): void {
    const isNewView = change.view !== undefined && change.view !== this.state.view;
    if (isNewView) this.write('replaceState');
    this.state = { ...this.state, ...change };
    this.linkFault = undefined;
    clearTimeout(this.timer);
    if (isNewView) this.write('pushState');
    else this.timer = window.setTimeout(() => this.write('replaceState'), REWRITE_DELAY_MS);
    this.onChange();
  }

  private write(method: 'pushState' | 'replaceState'): void {
    if (this.link) history[method](null, '', this.link);
  }

  private read(): void {
    clearTimeout(this.timer);
    this.linkFault = undefined;
    try {
      this.state = parseAddress(location.hash);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.state = OPENING_STATE;
      this.linkFault = error.message;
    }
  }
}
