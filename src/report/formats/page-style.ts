/** Each verdict has a shape and a sign as well as a colour. */
export const PAGE_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --line: #d9dde3; --text: #1c2128; --faint: #59636e; --link: #0a58ca;
  --pure: #11836b; --impure: #c8361f; --unknown: #f2b632;
  --mono: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --card: #1d2229; --line: #363d47; --text: #e6e9ed; --faint: #9ba6b2; --link: #7db4ff;
    --pure: #3fc1a2;
  }
}
* { box-sizing: border-box; }
body {
  display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) minmax(24rem, 40%);
  height: 100vh; margin: 0; background: var(--page); color: var(--text); font: 14px/1.45 system-ui, sans-serif;
}
@media (max-width: 50rem) { body { grid-template: auto minmax(0, 2fr) minmax(0, 3fr) / minmax(0, 1fr); } }
h1, h2, h3, p, ol { margin: 0; padding: 0; overflow-wrap: anywhere; }
h1 { font-size: 17px; }
h2 { font-size: 15px; }
h3 { font-size: 13px; }
ol { list-style: none; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }

header {
  grid-column: 1 / -1; display: flex; flex-wrap: wrap; align-items: center; gap: 8px 20px;
  padding: 10px 16px; background: var(--card); border-bottom: 1px solid var(--line);
}
label, .verdict, .match, .named { display: flex; align-items: center; gap: 6px; }
label { cursor: pointer; }
#search, .more { padding: 5px 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--page); color: inherit; font: inherit; }
#search { flex: 0 1 22rem; margin-left: auto; }
@media (max-width: 50rem) { #search { flex-grow: 1; } }

.mark { display: inline-block; flex: none; width: 16px; height: 16px; font: 700 12px/16px system-ui, sans-serif; text-align: center; }
.mark.pure { border: 3px solid var(--pure); border-radius: 50%; }
.mark.impure { background: var(--impure); color: #fff; }
.mark.impure::before { content: "×"; }
.mark.unknown { background: var(--unknown); color: #1c2128; border-radius: 8px 8px 2px 2px; }
.mark.unknown::before { content: "?"; }
#map a:hover, #map a[aria-current] { outline: 2px solid var(--text); outline-offset: 1px; text-decoration: none; }

#map, #panel { overflow: auto; padding: 14px 16px; }
#map section { margin-bottom: 16px; content-visibility: auto; contain-intrinsic-size: auto 200px; }
.tally, .place, .hint { color: var(--faint); font-size: 12px; font-weight: 400; overflow-wrap: anywhere; }
.tally { margin-left: 12px; }
.files { display: flex; flex-wrap: wrap; gap: 6px; margin-top: 6px; }
.file { padding: 5px 8px 8px; background: var(--card); border: 1px solid var(--line); border-radius: 6px; }
.file h3 { margin-bottom: 4px; font-size: 12px; font-weight: 400; }
.marks { display: flex; flex-wrap: wrap; gap: 3px; }
.with-names { display: block; columns: 13rem; column-gap: 6px; }
.with-names .file { margin-bottom: 6px; break-inside: avoid; }
.with-names .marks { flex-flow: column; }
.named { border-radius: 3px; color: inherit; font-size: 12px; }
.folders {
  display: grid; grid-template-columns: repeat(auto-fill, minmax(8rem, 1fr)); gap: 6px;
  max-height: 45vh; margin-bottom: 16px; overflow: auto;
}
.folder {
  display: grid; gap: 2px; padding: 4px 8px; background: var(--card); border: 1px solid var(--line); border-radius: 6px;
  color: inherit; font: inherit; font-size: 12px; text-align: left; cursor: pointer;
}
.folder:hover { border-color: var(--text); }
/* The end of a long path says the most, so the start is what is cut. */
.path { overflow: hidden; direction: rtl; text-overflow: ellipsis; white-space: nowrap; }
.bar { display: flex; align-items: center; height: 8px; }
.bar .pure { height: 3px; background: var(--pure); }
.bar .impure { height: 8px; background: var(--impure); }
.bar .unknown { height: 8px; background: repeating-linear-gradient(135deg, var(--unknown) 0 3px, transparent 0 4px); }

#panel { background: var(--card); border-left: 1px solid var(--line); }
#panel > h2, #panel > p, .more { margin-top: 8px; }
#panel > .hint { margin-top: 0; }
#panel > div + h2 { margin-top: 24px; }
.more { cursor: pointer; }
.name, code, .advice { font-family: var(--mono); overflow-wrap: anywhere; }
.verdict { font-weight: 600; }
.match { padding: 3px 0; }
.match .place, .site .place { margin-left: 8px; }
.site { font-size: 12px; }
code { display: block; margin-top: 2px; padding: 4px 8px; background: var(--page); border-radius: 4px; white-space: pre-wrap; }
.chain, .ranked { margin-top: 12px; padding-top: 10px; border-top: 1px solid var(--line); }
.chain li { position: relative; margin-top: 6px; padding-left: 20px; }
.chain li + li::before { content: "↳"; position: absolute; left: 3px; top: -2px; color: var(--faint); }
.ranked { display: grid; grid-template-columns: 5em minmax(0, 1fr); }
.advice { margin-top: 4px; font-size: 12px; }
`;
