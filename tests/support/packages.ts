// Projects on the disk, since that is where dependencies are read from.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import ts from "typescript";
import { expect, onTestFinished } from "vitest";
import { analysisOf } from "../../src/effects/queries/index.js";
import purity from "../../src/index.js";
import { parseSettings } from "../../src/program/settings.js";
import { markedWithFacts } from "./facts.js";

const OPTIONS = { strict: true, target: "es2023", module: "esnext", moduleResolution: "bundler", types: [] };
const libraries = new Map();

/** The files of `node_modules/name`, with a manifest unless they have one. */
export function installed(name, files, manifest = {}) {
  const all = { "package.json": JSON.stringify({ name, version: "1.0.0", ...manifest }), ...files };
  return Object.fromEntries(Object.entries(all).map(([file, text]) => [`node_modules/${name}/${file}`, text]));
}

/** A package of one module. */
export const utility = (name, declarations, code) => installed(name, { "index.d.ts": declarations, "index.js": code });

export function project(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-packages-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const { options } = ts.convertCompilerOptionsFromJson(OPTIONS, root);
  const main = path.join(root, "main.ts");
  let latest;

  function write(changed) {
    for (const [name, text] of Object.entries(changed)) {
      fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
      fs.writeFileSync(path.join(root, name), text);
    }
  }

  /** As an editor makes it, with the same trees for unchanged files. */
  function programOf(source) {
    write({ "main.ts": source });
    const disk = ts.createCompilerHost(options, true);
    const getSourceFile = (name, how) => {
      const known = libraries.get(name) ?? latest?.getSourceFile(name);
      const tree = known && known.text === disk.readFile(name) ? known : disk.getSourceFile(name, how);
      if (!name.startsWith(root)) libraries.set(name, tree);
      return tree;
    };
    return (latest = ts.createProgram([main], options, { ...disk, getSourceFile }, latest));
  }

  write({ "package.json": '{ "name": "app" }', ...files });
  return {
    root,
    write,
    /** Asserts the facts that lines end in, as in `//=> impure: io`. */
    expectFacts(source, settings) {
      const program = programOf(source);
      expect(markedWithFacts(analysisOf(program, parseSettings(settings)), main, source)).toBe(source);
    },
    /** Each message of `recommended`, or of other rules, after its line. */
    lint(source, { settings = {}, rules = purity.configs.recommended.rules } = {}) {
      const languageOptions = { parser, parserOptions: { programs: [programOf(source)] } };
      const config = {
        files: ["**/*.ts"],
        plugins: { purity },
        languageOptions,
        settings: { purity: settings },
        rules,
      };
      return new Linter({ cwd: root })
        .verify(source, config, main)
        .map(({ line, message, fix }) => `${line}: ${message}${fix ? " [fix]" : ""}`);
    },
  };
}
