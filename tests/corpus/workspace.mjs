// Real projects to lint: the sources that the pinned packages ship, copied out of node_modules, which tools skip.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const NODE_MODULES = path.resolve(import.meta.dirname, "../../node_modules");

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["esnext", "dom"],
  module: "esnext",
  moduleResolution: "bundler",
  types: [],
  skipLibCheck: true,
  noEmit: true,
};

const OWN_OPTIONS = {
  rxjs: {}, // has one error of its own under this TypeScript, in WebSocketSubject.ts
  zod: { types: ["node"], exactOptionalPropertyTypes: true, paths: { zod: ["./src"], "zod/*": ["./src/*"] } },
  immer: { types: ["node"], lib: ["es2022", "dom"] },
  effect: { types: ["node"], exactOptionalPropertyTypes: true, rewriteRelativeImportExtensions: true },
};

/** The packages to use by default. `effect` is several times their size together, and has to be asked for. */
export const CORPUS = ["rxjs", "zod", "immer"];

/**
 * Copies a package's TypeScript sources to `src/` of a new temporary project, with a tsconfig.json, a package.json that
 * offers no types to other packages, and a link to this checkout's node_modules. `files` are absolute and sorted.
 * `withTests` keeps the package's own tests, where it ships any. Call `remove()` when done.
 */
export function createWorkspace(name, { withTests = false } = {}) {
  if (!Object.hasOwn(OWN_OPTIONS, name)) {
    throw new Error(`"${name}" is not in the corpus; choose from ${Object.keys(OWN_OPTIONS).join(", ")}.`);
  }
  const origin = path.join(NODE_MODULES, name);
  const { version, imports } = JSON.parse(fs.readFileSync(path.join(origin, "package.json"), "utf8"));
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), `purity-${name}-`)));
  const skipped = withTests ? ["benchmarks"] : ["benchmarks", "tests"];
  const files = fs
    .readdirSync(path.join(origin, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts") && !file.split(path.sep).some((part) => skipped.includes(part)))
    .sort()
    .map((file) => {
      const copy = path.join(root, "src", file);
      fs.cpSync(path.join(origin, "src", file), copy);
      return copy;
    });
  const writeJson = (file, value) => fs.writeFileSync(path.join(root, file), JSON.stringify(value, null, 2));
  const ownImports = imports && JSON.parse(JSON.stringify(imports).replaceAll("./dist/", "./src/"));
  writeJson("package.json", { private: true, type: "module", imports: ownImports });
  writeJson("tsconfig.json", { compilerOptions: { ...COMPILER_OPTIONS, ...OWN_OPTIONS[name] }, include: ["src"] });
  fs.symlinkSync(NODE_MODULES, path.join(root, "node_modules"), "junction");
  return { name, version, root, files, remove: () => fs.rmSync(root, { recursive: true, force: true }) };
}
