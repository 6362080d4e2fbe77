// In the pages, a ```ts block is linted with the page's rule, or the one that a `// rule: name` line gives.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import purity from "../../src/index.js";
import { lint } from "../support/lint.js";
import { compileErrors } from "../support/program.js";

const ROOT = path.resolve(import.meta.dirname, "../..");
const read = (page) => fs.readFileSync(path.join(ROOT, page), "utf8");
const pages = fs
  .readdirSync(path.join(ROOT, "rules-docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `rules-docs/${name}`);

function examplesIn(page) {
  const text = read(page);
  const ownRule = Object.keys(purity.rules).find((rule) => page === `rules-docs/${rule}.md`);
  return [...text.matchAll(/^```ts\n(.*?)^```$/gms)].flatMap(({ 1: code, index }) => {
    const before = text.slice(0, index);
    const rule = /^\/\/ rule: (.+)$/m.exec(code)?.[1] ?? ownRule;
    const options = /^\/\/ options: (.+)$/m.exec(code)?.[1];
    const section = before.match(/^## .+$/gm)?.at(-1);
    const place = `${page}:${before.split("\n").length}`;
    return rule ? [{ place, rule, section, code, options: options && JSON.parse(options) }] : [];
  });
}

it.each(pages.flatMap(examplesIn))(
  "the example at $place compiles and is reported as marked",
  ({ rule, code, options }) => {
    expect(compileErrors(code)).toEqual([]);
    const marked = code.split("\n").flatMap((line, index) => (line.endsWith("// reported") ? [index + 1] : []));
    expect([...new Set(lint(rule, code, { options }).map(({ line }) => line))]).toEqual(marked);
  },
);

it.each(Object.keys(purity.rules))("the page of %s shows incorrect and correct code", (rule) => {
  const marksIn = (heading) =>
    examplesIn(`rules-docs/${rule}.md`)
      .filter(({ section }) => section === heading)
      .map(({ code }) => code.includes("// reported"));
  expect(new Set(marksIn("## Incorrect"))).toEqual(new Set([true]));
  expect(new Set(marksIn("## Correct"))).toEqual(new Set([false]));
});

it.each(Object.entries(purity.rules))("the page of %s names each of its options", (rule, { meta }) => {
  const options = Object.keys(meta.schema[0]?.properties ?? {});
  expect(options.filter((name) => !read(`rules-docs/${rule}.md`).includes(`\`${name}\``))).toEqual([]);
});

describe("links", () => {
  const anchorsIn = (page) =>
    read(page)
      .match(/^#+ .+$/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );

  it.each(["README.md", ...pages])("in %s lead somewhere", (page) => {
    const prose = read(page).replace(/^```.*?^```$/gms, "");
    const broken = [...prose.matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)/g)].filter(([, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      return !fs.existsSync(path.join(ROOT, target)) || (anchor && !anchorsIn(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  it("in the README reach every page", () => {
    expect(pages.filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
  });
});
