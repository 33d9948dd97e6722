import { escapeText } from './svg.js';

const STYLE = `
  body { max-width: 60rem; margin: 1rem auto; padding: 0 1rem; font-family: system-ui, sans-serif; }
  svg { width: 100%; height: auto; }`;

export interface PlotPage {
  readonly title: string;
  readonly svg: string;
  /** The numbers behind the plot, offered as a download. */
  readonly csv: string;
  readonly warnings: readonly string[];
}

/** A page that needs no other file and runs no script. */
export function plotPage({ title, svg, csv, warnings }: PlotPage): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(title)}</title>
<style>${STYLE}
</style>
<main>
${svg}${warnings.map((warning) => `<p>${escapeText(warning)}</p>\n`).join('')}<p><a download="sweep.csv" href="data:text/csv;charset=utf-8,${encodeURI(csv)}">Download the numbers (CSV)</a></p>
</main>
</html>
`;
}
