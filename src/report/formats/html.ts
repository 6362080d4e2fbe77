import { createHash } from "node:crypto";
import fs from "node:fs";
import type { Report, VerdictName } from "../model.js";
import { PAGE_STYLE } from "./page-style.js";

/** The project's text is in the page only as JSON, which the script turns into text nodes. */
export function formatHtml(report: Report): string {
  const script = fs.readFileSync(new URL("../page/script.js", import.meta.url), "utf8");
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(PAGE_STYLE)}; img-src data:`;
  const filter = (verdict: VerdictName): string =>
    `<label><input type="checkbox" id="show-${verdict}" checked><span class="mark ${verdict}"></span>` +
    `${report.totals[verdict]} ${verdict}</label>`;
  // Without a `<`, nothing in the data can end its element or open a comment.
  const data = JSON.stringify(report).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Purity report</title>
<link rel="icon" href="data:,">
<style>${PAGE_STYLE}</style>
</head>
<body>
<header>
<h1>Purity report</h1>
${filter("pure")}
${filter("impure")}
${filter("unknown")}
<input id="search" type="search" aria-label="Search" placeholder="Search by name, file or effect ( / )" autocomplete="off">
</header>
<main id="map" aria-label="Functions by folder and file"><noscript>This page needs JavaScript.</noscript></main>
<aside id="panel" aria-label="Details"></aside>
<script id="report" type="application/json">${data}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}

/** A browser reads every line ending as a line feed before it compares. */
function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("base64")}'`;
}
