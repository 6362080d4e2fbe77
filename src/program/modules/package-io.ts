// Whether a package does I/O, going by what its installed JavaScript imports.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { DATABASE_DRIVERS, DISK_MODULES, IO_GLOBALS, IO_MODULES } from "../../knowledge/results/clients.js";
import { remember } from "../../support/memo.js";
import { Service } from "../analysis.js";
import { FileCache, foldersUpFrom, jsonFiles, statsOf, stringsIn, type Json } from "./disk.js";

/** The search is breadth-first, and a client's way out is seldom far from it. */
const MOST_FILES = 300;

const SCRIPT = /\.[cm]?js$/;
const COMMENT = /(?:^[ \t]*\*|(?:^|[ \t])\/\/).*/gm;
const IMPORT = /(?:from|import\(?|require\()\s*["']([\w@.][^"'\s]*)["']/g;
const PACKAGE_FOLDER = /^(.*\/node_modules)\/((?:@[^/]+\/)?[^/]+)\//;

interface Script {
  readonly doesIo: boolean;
  readonly imports: readonly string[];
}

const scripts = new FileCache((text): Script => {
  const code = text.replace(COMMENT, "");
  const imports = [...new Set(Array.from(code.matchAll(IMPORT), ([, name]) => name.replace(/^node:/, "")))];
  return {
    doesIo:
      imports.some((name) => IO_MODULES.has(name)) || (IO_GLOBALS.test(code) && !code.includes("function fetch(")),
    imports,
  };
});

export class PackageIo extends Service {
  readonly #answers = new Map<string, boolean>();

  /** Whether the code that an installed declaration file describes leads to a database, the network or another process. */
  isBehind(declarationFile: string, countsDisk: boolean): boolean {
    return remember(
      this.#answers,
      `${countsDisk} ${declarationFile}`,
      () => takesDriver(declarationFile) || leadsToIo(codeBehind(declarationFile), countsDisk),
    );
  }

  /** The same by the code alone, where the manifest's word is not enough. */
  isPlainlyBehind(declarationFile: string, countsDisk: boolean): boolean {
    return remember(this.#answers, `code ${countsDisk} ${declarationFile}`, () =>
      leadsToIo(codeBehind(declarationFile), countsDisk),
    );
  }
}

function takesDriver(declarationFile: string): boolean {
  const folder = PACKAGE_FOLDER.exec(declarationFile)?.[0];
  const manifest = folder === undefined ? undefined : jsonFiles.read(path.join(folder, "package.json"));
  return ["peerDependencies", "peerDependenciesMeta", "devDependencies"].some((field) =>
    Object.keys(manifest?.[field] ?? {}).some((name) => DATABASE_DRIVERS.has(name)),
  );
}

function leadsToIo(starts: readonly string[], countsDisk: boolean): boolean {
  const reached = new Set(starts);
  for (const file of reached) {
    const script = scripts.read(file);
    if (script?.doesIo || (countsDisk && script?.imports.some((name) => DISK_MODULES.has(name)))) return true;
    for (const name of script?.imports ?? []) {
      if (reached.size < MOST_FILES) for (const imported of resolve(name, file)) reached.add(imported);
    }
  }
  return false;
}

/** The script beside it, so that a package's harmless parts are told from the rest; or else the whole package. */
function codeBehind(declarationFile: string): readonly string[] {
  const beside = declarationFile.replace(/\.d\.([cm]?)ts$/, ".$1js");
  if (SCRIPT.test(beside) && statsOf(beside)) return [beside];
  const [, modules, name] = PACKAGE_FOLDER.exec(declarationFile) ?? [];
  return name ? entriesOfPackage(name.replace(/^@types\/(.+)__/, "@$1/").replace(/^@types\//, ""), modules) : [];
}

function resolve(specifier: string, importer: string): readonly string[] {
  try {
    const file = createRequire(importer).resolve(specifier);
    return SCRIPT.test(file) ? [file] : [];
  } catch {
    // `require` does not find a package that only offers itself to `import`.
    const name = /^(?:@[^/]+\/)?[^./][^/]*/.exec(specifier)?.[0];
    return name ? entriesOfPackage(name, importer) : [];
  }
}

function entriesOfPackage(name: string, from: string): readonly string[] {
  for (const folder of foldersUpFrom(from)) {
    const root = path.join(folder, "node_modules", name);
    const manifest = jsonFiles.read(path.join(root, "package.json"));
    if (!manifest) continue;
    const exported = (manifest.exports as Json | undefined)?.["."] ?? manifest.exports;
    return [...stringsIn([exported, manifest.main]), "."]
      .flatMap((entry) => ["", ".js", "/index.js"].map((ending) => path.join(root, entry + ending)))
      .filter((file) => SCRIPT.test(file) && statsOf(file))
      .map((file) => fs.realpathSync(file));
  }
  return [];
}
