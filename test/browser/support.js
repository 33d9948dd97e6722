import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { ROOT } from '../support/command.js';

export const PAGE_URL = pathToFileURL(join(ROOT, 'dist/web/index.html')).href;
export const EXAMPLE = { Na: 1, SO4: 6, NH3: 1, NO3: 2, Cl: 1.5, Ca: 0.5, K: 0.5, Mg: 0.1, RH: 0.9, T: 298 };
export const UG = { units: 'ug/m3' };
export const NO_NUMBER = /NaN(?!O)|Infinity|undefined/;
export const MARKUP = '<img src=x onerror=alert(1)>';

const browser = await launchChromium();
afterAll(() => browser.close());

/** A blank page. The test fails if the page logs an error or a warning, throws, or opens a dialog. */
export async function newPage(options = {}) {
  const context = await browser.newContext({ viewport: { width: 1360, height: 900 }, ...options });
  const page = await context.newPage();
  const complaints = [];
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('dialog', (dialog) => complaints.push(dialog.message()) && dialog.dismiss());
  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });
  return page;
}

/** The workbench, by default from disk. The test also fails if it asks for anything but itself. */
export async function openWorkbench(hash = '', { url = PAGE_URL, ...options } = {}) {
  const page = await newPage(options);
  const requests = new Set();
  page.context().on('request', (request) => /^(blob|data):/.test(request.url()) || requests.add(request.url()));
  onTestFinished(() => expect([...requests]).toEqual([url]));
  await page.goto(url + hash);
  await page.getByRole('tablist').waitFor();
  return page;
}

export const link = (values) =>
  `#${Object.entries({ v: 1, ...UG, ...values })
    .map((pair) => pair.join('='))
    .join('&')}`;

/** Asserts on a value as soon as the page has caught up. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000 });

export const box = (page, name) => page.getByRole('textbox', { name });
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const card = (page, name) => page.getByRole('region', { name });
export const openTab = (page, name) => page.getByRole('tab', { name }).click();

/** The message that a screen reader is given with a field. */
export const faultOf = (field) =>
  field.evaluate(
    (input) => document.getElementById(input.getAttribute('aria-describedby').split(' ').at(-1)).textContent,
  );

export async function downloadFrom(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Reads the page's way of writing numbers, such as −1.2×10⁻⁵. */
export const shownNumber = (text) => Number(text.normalize('NFKC').replaceAll('−', '-').replace('×10', 'e'));

export const rounded = (value, digits) => Number(value.toPrecision(digits));

/** Each row of the tables within a part of the page, as the text of its cells. */
export const tableRows = (part) =>
  part.locator('tbody tr').evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

/** The sample view's results with all their digits, from its saved table. */
export async function savedSample(page) {
  const { bytes } = await downloadFrom(page, 'Save the table as CSV');
  const rows = String(bytes).trim().split('\n').slice(1);
  return Object.fromEntries(
    rows.map((row) => row.split(',')).map(([name, text]) => [name, /^[a-z]|^[A-Z]\d/.test(text) ? text : Number(text)]),
  );
}

/** What `savedSample` should hold for a result from Node. */
export const outputsOf = (result) =>
  Object.fromEntries(Object.entries(result).filter(([name]) => name !== 'status' && name !== 'warnings'));
