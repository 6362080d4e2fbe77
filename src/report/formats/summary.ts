import type { Counts, Report, Site } from "../model.js";
import { plural, printable, type Paint } from "./style.js";

const VERDICTS = ["pure", "impure", "unknown"] as const;

export function formatSummary(report: Report, top: number, paint: Paint): string {
  const ignored =
    report.ignoredFiles > 0 ? `, leaving out ${plural(report.ignoredFiles, "file")} that ESLint ignores` : "";
  const sections = [
    [`${plural(report.functions.length, "function")} in ${plural(report.files, "file")}${ignored}`],
    folderTable(report, paint),
    effectList(report, top, paint),
    unresolvedList(report, top, paint),
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

function folderTable({ folders, totals }: Report, paint: Paint): string[] {
  if (folders.length === 0) return [];
  const width = Math.max("Folder".length, ...folders.map(({ path }) => path.length));
  const row = (label: string, counts: Counts): string => {
    const cells = VERDICTS.map((name) => paint(counts[name] > 0 ? name : "dim", String(counts[name]).padStart(9)));
    const share = Math.floor((100 * counts.pure) / (counts.pure + counts.impure + counts.unknown));
    return `${printable(label).padEnd(width)}${cells.join("")}${`${share}%`.padStart(9)}`;
  };
  const titles = ["Pure", "Impure", "Unknown", "% pure"].map((title) => title.padStart(9)).join("");
  return [
    paint("bold", "Folder".padEnd(width) + titles),
    ...folders.map((folder) => row(folder.path, folder)),
    ...(folders.length > 1 ? [row("Total", totals)] : []),
  ];
}

function effectList({ effects }: Report, top: number, paint: Paint): string[] {
  const shown = effects.slice(0, top);
  const width = Math.max(0, ...shown.map(({ effect }) => effect.length));
  const rows = shown.map((origin) => {
    const effect = paint("impure", origin.effect.padEnd(width));
    return `${String(origin.functions).padStart(6)}  ${effect}  ${printable(origin.code)}  ${paint("dim", where(origin, origin.otherLines))}`;
  });
  return ranking("Effects that spread to the most functions", rows, effects.length, paint);
}

function unresolvedList({ unresolved }: Report, top: number, paint: Paint): string[] {
  const shown = unresolved.slice(0, top);
  const rows = shown.map(({ name, functions, only, sites, advice }) => {
    const note = `${where(sites[0], sites.length - 1)}${only > 0 ? `; the only cause for ${only}` : ""}`;
    const head = `${String(functions).padStart(6)}  ${paint("unknown", printable(name))}  ${paint("dim", note)}`;
    return `${head}\n        ${printable(advice)}`;
  });
  const lines = ranking("Unresolved calls that leave the most functions unknown", rows, unresolved.length, paint);
  if (!shown.some(({ setting }) => setting)) return lines;
  return [
    ...lines,
    "",
    "Add an entry to settings.purity in the ESLint config: as shown if the function is pure, under impureFunctions if not.",
  ];
}

function ranking(title: string, rows: readonly string[], total: number, paint: Paint): string[] {
  const rest = total > rows.length ? [paint("dim", `        and ${total - rows.length} more; see --top`)] : [];
  return rows.length > 0 ? [paint("bold", title), ...rows, ...rest] : [];
}

function where(site: Site, otherLines: number): string {
  const others = otherLines > 0 ? ` and ${plural(otherLines, "other line")}` : "";
  return printable(`in ${site.function} (${site.file}:${site.line})${others}`);
}
