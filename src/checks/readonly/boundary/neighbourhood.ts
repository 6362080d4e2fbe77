// Finds the code around a program that may use it and that its checker does not see.
import path from "node:path";
import type ts from "#typescript";
import { COMPONENT_FILES } from "../../../knowledge/components.js";
import { GENERATED_FOLDERS, TEMPLATE_SYNTAX } from "../../../knowledge/readonly.js";
import type { Analysis } from "../../../program/analysis.js";
import { BlindSpots } from "../../../program/modules/blind-spots.js";
import { currentTextOf, Survey } from "../../../program/modules/buffers.js";
import { configFileOf, entriesOf, nearestPackageFolder, statsOf } from "../../../program/modules/disk.js";
import { ownFilesOf } from "../../../program/modules/own-files.js";
import { tsconfigsAround } from "../../../program/modules/tsconfigs.js";
import { remember, weakly } from "../../../support/memo.js";
import { OutsideCode } from "./outside-code.js";
import { inlineMarkupOf } from "./templates.js";

const SCRIPT_FILES = /(?<!\.d)\.[cm]?tsx?$/;

const outsideFiles = new Map<string, { readonly text: string; readonly code: OutsideCode | undefined }>();

/** @assumePure it only remembers what the file says */
function outsideFileAt(fileName: string): OutsideCode | undefined {
  const text = currentTextOf(fileName);
  if (text === undefined) return undefined;
  if (outsideFiles.get(fileName)?.text !== text) {
    const isPlainPage = fileName.endsWith(".html") && !TEMPLATE_SYNTAX.test(text);
    outsideFiles.set(fileName, { text, code: isPlainPage ? undefined : new OutsideCode(fileName, text) });
  }
  return outsideFiles.get(fileName)?.code;
}

const inlineTemplatesOf = weakly((file: ts.SourceFile): readonly OutsideCode[] => {
  const markup = file.isDeclarationFile || COMPONENT_FILES.test(file.fileName) ? "" : inlineMarkupOf(file);
  return markup ? [new OutsideCode(file.fileName, markup, true)] : [];
});

/** The programs of one project share their options, and so the list of files around them. */
const listings = new WeakMap<ts.CompilerOptions, Map<string | undefined, Survey<string>>>();

/** Templates, the scripts of other tsconfigs or of none, and the program's own files where the disk has moved on. */
export function neighbourhoodOf(analysis: Analysis, home: string | undefined): readonly OutsideCode[] {
  const { program } = analysis;
  const byHome = remember(listings, program.getCompilerOptions(), () => new Map<string | undefined, Survey<string>>());
  const around = remember(byHome, home, () => new Survey()).items(0, () => filesAround(program, home));
  const unseen = around.filter((name) => COMPONENT_FILES.test(name) || !program.getSourceFile(name));
  const stale = analysis.get(BlindSpots).staleFiles();
  return [
    ...[...unseen, ...stale.map(({ fileName }) => fileName)].flatMap((name) => outsideFileAt(name) ?? []),
    ...ownFilesOf(program).flatMap(inlineTemplatesOf),
  ];
}

/** The folder of the package that a file's project is in. Nothing on disk can use a file that is not there. */
export function homeOf(program: ts.Program, { fileName }: ts.SourceFile): string | undefined {
  return statsOf(fileName) && nearestPackageFolder(configFileOf(program) ?? fileName);
}

function filesAround(program: ts.Program, home: string | undefined): readonly string[] {
  const config = configFileOf(program);
  const folders = new Set([home, config && path.dirname(config)].filter((folder) => folder !== undefined));
  const listed = tsconfigsAround(program).flatMap((other) => (other.isBase ? [] : other.fileNames));
  return [
    ...new Set([
      ...[...folders].flatMap((folder) => sourcesBelow(folder, true)),
      ...listed.filter((name) => !/\.d\.[cm]?ts$|\.json$/.test(name)).map((name) => path.resolve(name)),
    ]),
  ];
}

function sourcesBelow(folder: string, isRoot: boolean): readonly string[] {
  const entries = entriesOf(folder);
  if (!isRoot && entries.some(({ name }) => name === "package.json")) return [];
  return entries.flatMap((entry) => {
    const { name } = entry;
    if (entry.isDirectory()) {
      const isSkipped = name === "node_modules" || name.startsWith(".") || (isRoot && GENERATED_FOLDERS.has(name));
      return isSkipped ? [] : sourcesBelow(path.join(folder, name), false);
    }
    const isSource = SCRIPT_FILES.test(name) || COMPONENT_FILES.test(name) || name.endsWith(".html");
    return isSource ? [path.join(folder, name)] : [];
  });
}
