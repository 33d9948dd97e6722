import { decodeStatus } from 'isorropia-wasm';
import { type Child, element, setChildren } from '../dom.js';
import { messageOf } from '../failure.js';

export function notice(severity: 'error' | 'warning', ...children: Child[]): HTMLElement {
  return element('p', { class: `notice ${severity}` }, ...children);
}

/** Results, and the notice that replaces them whenever they are not those of the present inputs. */
export class GuardedResults {
  readonly element: HTMLElement;
  private readonly alert = element('p', { class: 'notice error blocker', role: 'alert', hidden: true });
  private readonly results: HTMLElement;

  constructor(...children: Child[]) {
    this.results = element('div', { class: 'stack' }, ...children);
    this.element = element('div', { class: 'stack' }, this.alert, this.results);
  }

  withhold(reason: string, action?: HTMLElement): void {
    // Saying the same again would interrupt a screen reader at every key.
    if (this.alert.hidden || this.alert.firstChild?.textContent !== reason) setChildren(this.alert, reason, action);
    this.setStale(true);
  }

  /** Shows the results if `render` succeeds, and its error otherwise. */
  attempt(render: () => void): void {
    try {
      this.setStale(false);
      render();
    } catch (error) {
      this.withhold(messageOf(error));
    }
  }

  private setStale(isStale: boolean): void {
    this.alert.hidden = !isStale;
    this.results.inert = isStale;
    this.results.classList.toggle('stale', isStale);
  }
}

/** Each warning that any point of a plot has, with the share of points. */
export function sweepWarnings(statuses: ArrayLike<number> & Iterable<number>): HTMLElement[] {
  const byStatus = new Map<number, number>();
  for (const status of statuses) if (status !== 0) byStatus.set(status, (byStatus.get(status) ?? 0) + 1);
  const byMessage = new Map<string, number>();
  for (const [status, count] of byStatus)
    for (const { message } of decodeStatus(status)) byMessage.set(message, (byMessage.get(message) ?? 0) + count);
  return [...byMessage].map(([message, count]) => {
    const percent = (100 * count) / statuses.length;
    const share = percent < 1 ? 'under 1' : Math.floor(percent);
    return notice('warning', element('strong', {}, `At ${share}% of the points. `), message);
  });
}
