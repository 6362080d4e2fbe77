// Real sources, and damage to them that leaves them fit to parse.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { mangle } from "./mangle.js";

export const sourcesIn = (folder) =>
  Object.fromEntries(
    fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith(".ts") && !/^(tests|benchmarks)\b/.test(name))
      .sort()
      .map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]),
  );

const parses = (text) => ts.createSourceFile("file.ts", text, ts.ScriptTarget.Latest).parseDiagnostics.length === 0;

/** Some pieces of damage, each of which leaves the file fit to parse. */
export function damaged(text, random, most = 8) {
  for (let attempt = 0, left = 1 + random(most); attempt < 40 && left > 0; attempt++) {
    const next = mangle(text, random);
    if (next !== text && parses(next)) [text, left] = [next, left - 1];
  }
  return text;
}
