import { button } from './dom.js';

const LABEL = 'Copy link';
const CONFIRMATION_MS = 1500;

export function copyLinkButton(link: () => string | undefined): HTMLButtonElement {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link() ?? '');
      made.textContent = 'Copied';
      setTimeout(() => (made.textContent = LABEL), CONFIRMATION_MS);
    } catch {
      // A page on plain HTTP has no clipboard, and a browser may refuse it anywhere.
      prompt('Copy this link:', link());
    }
  };
  const made = button(LABEL, () => void copy(), { 'aria-live': 'polite' });
  return made;
}
