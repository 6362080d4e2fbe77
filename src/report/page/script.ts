// Runs in the browser, inlined as one module. Whatever comes from the project enters the page as a text node.
import type { Finding, FunctionReport, Place, Report, Site, VerdictName } from "../model.js";

const VERDICTS = ["pure", "impure", "unknown"] as const;
const ITEMS_AT_A_TIME = 50;
const RANKS_AT_A_TIME = 5;
/** A map of more functions than this shows only their marks. */
const MOST_NAMES = 200;
const ARROW_KEYS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const report = JSON.parse(byId("report").textContent ?? "") as Report;
const search = byId("search") as HTMLInputElement;

function element(tag: string, className: string, ...children: readonly (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(child);
  return made;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** A long list is made a part at a time. */
function list<Item>(items: readonly Item[], render: (item: Item) => HTMLElement, size = ITEMS_AT_A_TIME): HTMLElement {
  const rows = element("ol", "");
  const more = element("button", "more");
  const extend = (): void => {
    const shown = rows.childElementCount;
    rows.append(...items.slice(shown, shown + Math.max(size, shown)).map((item) => element("li", "", render(item))));
    more.textContent = `Show more (${items.length - rows.childElementCount} left)`;
    if (rows.childElementCount === items.length) more.remove();
  };
  more.addEventListener("click", extend);
  const whole = element("div", "", rows, more);
  extend();
  return whole;
}

const hashOf = ({ file, line, column }: Place): string => `#${encodeURI(file)}:${line}:${column}`;
const folderOf = (file: string): string => (file.includes("/") ? file.slice(0, file.lastIndexOf("/")) : ".");
const mark = (verdict: VerdictName): HTMLElement => element("span", `mark ${verdict}`);
const placeText = ({ file, line }: Place): HTMLElement => element("span", "place", `${file}:${line}`);

const functionsByFile = groupBy(report.functions, ({ file }) => file);
const functionsByHash = new Map(report.functions.map((entry) => [hashOf(entry), entry]));
const tiles = new Map<FunctionReport, HTMLElement>();

function link(entry: FunctionReport, className: string, ...children: readonly (Node | string)[]): HTMLElement {
  return Object.assign(element("a", className, ...children), { href: hashOf(entry) });
}

// The map

function tile(entry: FunctionReport, hasName: boolean): HTMLElement {
  const title = `${entry.name}: ${entry.verdict}`;
  const nameParts = hasName ? entry.name.split(/(?<=\.)/).flatMap((part) => [part, element("wbr", "")]) : [];
  const made = hasName
    ? link(entry, "named", mark(entry.verdict), element("span", "name", ...nameParts))
    : link(entry, `mark ${entry.verdict}`);
  made.setAttribute("aria-label", title);
  return Object.assign(made, { title });
}

function fileCard(file: string, members: readonly FunctionReport[], hasNames: boolean): HTMLElement {
  const marks = element("div", "marks");
  for (const [index, member] of members.entries()) {
    // Tab goes from file to file, and the arrow keys from function to function.
    const made = Object.assign(tile(member, hasNames), { tabIndex: index ? -1 : 0 });
    tiles.set(member, made);
    marks.append(made);
  }
  return element("div", "file", element("h3", "", file.slice(file.lastIndexOf("/") + 1)), marks);
}

const countOf = (entries: readonly FunctionReport[], wanted: VerdictName): number =>
  entries.filter(({ verdict }) => verdict === wanted).length;

const tally = (entries: readonly FunctionReport[]): string =>
  VERDICTS.map((verdict) => `${countOf(entries, verdict)} ${verdict}`).join(" · ");

/** A folder at a glance, which leads to its part of the map. */
function folderButton(path: string, members: readonly FunctionReport[], section: HTMLElement): HTMLElement {
  const parts = VERDICTS.map((verdict) => {
    const part = element("span", verdict);
    part.style.flexGrow = String(countOf(members, verdict));
    return part;
  });
  const share = `${Math.floor((100 * countOf(members, "pure")) / members.length)}% of ${members.length} pure`;
  const name = element("span", "path", element("bdi", "", path));
  const button = element("button", "folder", name, element("span", "bar", ...parts), element("span", "hint", share));
  button.addEventListener("click", () => section.scrollIntoView());
  return Object.assign(button, { title: `${path}: ${tally(members)}` });
}

function drawMap(entries: readonly FunctionReport[]): void {
  const hasNames = entries.length <= MOST_NAMES;
  const byFolder = groupBy(entries, ({ file }) => folderOf(file));
  const index = element("nav", "folders");
  const sections: HTMLElement[] = [];
  tiles.clear();
  for (const { path } of report.folders) {
    const members = byFolder.get(path);
    if (!members) continue;
    const cards = [...groupBy(members, ({ file }) => file)].map(([file, inFile]) => fileCard(file, inFile, hasNames));
    const heading = element("h2", "", path, element("span", "tally", tally(members)));
    const section = element("section", "", heading, element("div", hasNames ? "files with-names" : "files", ...cards));
    sections.push(section);
    index.append(folderButton(path, members, section));
  }
  const lead = sections.length === 0 ? [element("p", "", "No function matches.")] : [];
  byId("map").replaceChildren(...(sections.length > 1 && !hasNames ? [index] : lead), ...sections);
  byId("map").scrollTop = 0;
}

// The panel

function siteView(site: Site): HTMLElement {
  const around = functionsByFile.get(site.file)?.findLast((one) => one.line <= site.line && site.line <= one.endLine);
  const name = around ? link(around, "name", site.function) : element("span", "name", site.function);
  return element("div", "site", name, placeText(site), element("code", "", site.text));
}

function findingView({ kind, subject, declared, limit, step }: Finding): HTMLElement {
  const chain: Site[] = [];
  for (let at: number | undefined = step; at !== undefined; at = report.steps[at].next) chain.push(report.steps[at]);
  const note = declared ? " (declared by @mutates)" : limit === undefined ? "" : ` (${limit})`;
  const title = element("h3", "", `${kind}${subject === undefined ? "" : `: ${subject}`}${note}`);
  return element("section", "chain", title, list(chain, siteView));
}

function functionView(entry: FunctionReport): HTMLElement[] {
  const { name, verdict, assumed, effects, mutates, throws, findings } = entry;
  const details = assumed ? ", on the word of @assumePure" : effects.length > 0 ? `: ${effects.join(", ")}` : "";
  const mutated = mutates.join(", ") || (verdict === "pure" ? "nothing" : "nothing known");
  return [
    Object.assign(element("a", "back", "← Back"), { href: "#" }),
    element("h2", "name", name),
    placeText(entry),
    element("p", "verdict", mark(verdict), `${verdict}${details}`),
    element("p", "", `Mutates: ${mutated}. Throws: ${throws ? "yes" : "nothing known"}.`),
    list(findings, findingView),
  ];
}

function matchesView(matches: readonly FunctionReport[]): HTMLElement[] {
  const row = (entry: FunctionReport): HTMLElement =>
    link(entry, "match", mark(entry.verdict), element("span", "name", entry.name), placeText(entry));
  return [element("h2", "", matches.length === 1 ? "1 match" : `${matches.length} matches`), list(matches, row)];
}

const andOthers = (lines: number): string => (lines > 0 ? `, on ${lines + 1} lines` : "");

function overview(): HTMLElement[] {
  const ranked = (count: number, title: string, ...rest: readonly HTMLElement[]): HTMLElement =>
    element(
      "div",
      "ranked",
      element("div", "", element("b", "", String(count)), element("p", "hint", count === 1 ? "function" : "functions")),
      element("div", "", element("h3", "", title), ...rest),
    );
  const ranking = <Item>(title: string, items: readonly Item[], render: (item: Item) => HTMLElement): HTMLElement[] =>
    items.length > 0 ? [element("h2", "", title), list(items, render, RANKS_AT_A_TIME)] : [];
  return [
    element("p", "hint", "Each mark is a function. Choose one to see why it has its verdict."),
    ...ranking("Effects that spread to the most functions", report.effects, (origin) =>
      ranked(origin.functions, origin.effect + andOthers(origin.otherLines), siteView(origin)),
    ),
    ...ranking("Unresolved calls that leave the most functions unknown", report.unresolved, (call) =>
      ranked(
        call.functions,
        call.name + andOthers(call.sites.length - 1),
        siteView(call.sites[0]),
        element("p", "advice", call.advice),
      ),
    ),
  ];
}

// What the reader does

/** Those that have every word in their name, file or effects. */
function matching(): FunctionReport[] {
  const query = search.value.trim().toLowerCase();
  const words = query.split(/\s+/);
  const shown = VERDICTS.filter((verdict) => (byId(`show-${verdict}`) as HTMLInputElement).checked);
  return report.functions.filter(({ name, file, effects, verdict }) => {
    const text = `${name} ${file} ${effects.join(" ")}`.toLowerCase();
    return shown.includes(verdict) && words.every((word) => text.includes(word));
  });
}

function likeliestFirst(matches: readonly FunctionReport[]): FunctionReport[] {
  const query = search.value.trim().toLowerCase();
  const groups = groupBy(matches, ({ name }) =>
    name.toLowerCase() === query ? "same" : name.toLowerCase().includes(query) ? "part" : "other",
  );
  return ["same", "part", "other"].flatMap((fit) => groups.get(fit) ?? []);
}

function drawPanel(): void {
  const chosen = functionsByHash.get(location.hash);
  for (const current of document.querySelectorAll("[aria-current]")) current.removeAttribute("aria-current");
  const chosenTile = chosen && tiles.get(chosen);
  chosenTile?.setAttribute("aria-current", "true");
  chosenTile?.scrollIntoView({ block: "nearest" });
  const unchosen = (): HTMLElement[] => (search.value.trim() ? matchesView(likeliestFirst(matching())) : overview());
  byId("panel").replaceChildren(...(chosen ? functionView(chosen) : unchosen()));
  byId("panel").scrollTop = 0;
}

function filter(): void {
  if (location.hash) history.pushState(null, "", "#");
  drawMap(matching());
  drawPanel();
}

function onKey(event: KeyboardEvent): void {
  const { key, target } = event;
  if (key === "/" && target !== search) {
    event.preventDefault();
    search.focus();
  } else if (key === "Enter" && target === search) {
    byId("panel").querySelector<HTMLElement>(".match")?.click();
  } else if (key in ARROW_KEYS && !event.altKey && (target as Element).matches("#map a")) {
    event.preventDefault();
    const marks = [...byId("map").querySelectorAll("a")];
    marks[marks.indexOf(target as HTMLAnchorElement) + ARROW_KEYS[key]]?.focus();
  }
}

document.querySelector("header")?.addEventListener("input", filter);
addEventListener("hashchange", drawPanel);
addEventListener("keydown", onKey);
drawMap(matching());
drawPanel();
