// The page of `purity-report --format html`, in Chromium.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { createProject } from "./support/install.js";

const SHOP = {
  "src/cart.ts": `import { now } from "./time/clock.js";
import { slug } from "slugs";
export const total = (prices: number[]) => prices.reduce((a, b) => a + b, 0);
export const label = (name: string) => slug(name);
export function stamp(cart: { at: number }) {
  cart.at = now();
}`,
  "src/time/clock.ts": "export const now = () => Date.now();",
};

let browser;

beforeAll(async () => {
  const folders = process.env.PATH.split(path.delimiter);
  const executablePath = folders.map((folder) => path.join(folder, "chromium")).find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error("chromium is not on PATH; on Debian: apt-get install chromium");
  browser = await chromium.launch({ executablePath });
});

afterAll(() => browser?.close());

/** Fails the test if the page logs an error or asks for anything but itself. */
async function openReport(files) {
  const project = createProject(files);
  expect(project.run("purity-report", ["--format", "html", "--output", "report.html"]).status).toBe(0);
  const url = pathToFileURL(path.join(project.root, "report.html")).href;
  const page = await browser.newPage({ offline: true });
  page.setDefaultTimeout(60_000);
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const marks = (page) => page.locator("#map a").evaluateAll((all) => all.map(({ title }) => title));
const chosen = (page, name) => page.locator("#panel h2").getByText(name, { exact: true }).waitFor();

test("maps every function, and tells verdicts apart by more than colour", async () => {
  const page = await openReport(SHOP);
  expect(await marks(page)).toEqual(["total: pure", "label: unknown", "stamp: impure", "now: impure"]);
  expect(await texts(page, "#map a")).toEqual(["total", "label", "stamp", "now"]);
  const signs = await page
    .locator("#map .mark")
    .evaluateAll((all) => all.map((mark) => getComputedStyle(mark, "::before").content));
  expect(signs).toEqual(["none", '"?"', '"×"', '"×"']);
  expect(await texts(page, ".advice")).toEqual([
    `pureFunctions: [{ from: "package", package: "slugs", name: "slug" }]`,
  ]);
});

test("choosing a function shows its chains with their lines, and survives a reload", async () => {
  const page = await openReport(SHOP);
  await page.getByRole("link", { name: "stamp: impure" }).click();
  await chosen(page, "stamp");
  await page.reload();
  expect(await texts(page, ".chain h3")).toEqual(["mutation: cart", "time"]);
  expect(await texts(page, ".chain .place")).toEqual(["src/cart.ts:6", "src/cart.ts:6", "src/time/clock.ts:1"]);
  expect((await texts(page, ".chain code")).slice(1)).toEqual(["cart.at = now();", SHOP["src/time/clock.ts"]]);
  await page.locator(".chain").getByRole("link", { name: "now" }).click();
  await chosen(page, "now");
  await page.goBack();
  await chosen(page, "stamp");
});

test("search, filters and the keyboard narrow and walk the map", async () => {
  const page = await openReport(SHOP);
  await page.keyboard.type("/cart time");
  expect(await marks(page)).toEqual(["stamp: impure"]);
  await page.keyboard.press("Enter");
  await chosen(page, "stamp");
  await page.getByRole("searchbox").fill("no such thing");
  expect(await texts(page, "#map")).toEqual(["No function matches."]);
  await page.getByRole("searchbox").fill("");
  await page.getByLabel("2 impure").uncheck();
  expect(await marks(page)).toEqual(["total: pure", "label: unknown"]);
  await page.getByRole("searchbox").focus();
  for (const key of ["Tab", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await chosen(page, "label");
});

test("markup in source lines, names and file names stays text", async () => {
  const name = "</script><!--<b>bold</b> &amp; $& `'";
  const line = `export const api = { "${name}": () => Date.now() };`;
  const page = await openReport({ "<i>a #%é/<u>b.ts": line });
  await page.locator("#map a").click();
  await chosen(page, `api.${name}`);
  expect(await texts(page, ".chain code")).toEqual([line]);
  expect(await texts(page, ".chain .place")).toEqual(["<i>a #%é/<u>b.ts:1"]);
  expect(await texts(page, "#map a")).toEqual([`api.${name}`]);
  expect(await page.locator("b, i, u").count()).toBe(0);
});

test("10,000 functions can be searched, and a chain of 2,000 calls followed to its end", async () => {
  const body = (at) => (at === 0 ? "Date.now()" : at < 2000 ? `f${at - 1}()` : `${at}`);
  const files = Array.from({ length: 200 }, (_, file) => {
    const place = (index) => `part${Math.floor(index / 10)}/file${index}`;
    const lines = Array.from({ length: 50 }, (_, line) => file * 50 + line).map(
      (at) => `export const f${at} = (): number => ${body(at)};`,
    );
    const head = file > 0 ? `import { f${file * 50 - 1} } from "../${place(file - 1)}.js";\n` : "";
    return [`src/${place(file)}.ts`, head + lines.join("\n")];
  });
  const page = await openReport(Object.fromEntries(files));
  expect(await page.locator("#map a").count()).toBe(10_000);
  await page.locator(".folder").getByText("src/part9", { exact: true }).click();
  const heading = page.locator("#map h2").last();
  expect(await heading.textContent()).toBe("src/part9500 pure · 0 impure · 0 unknown");
  expect((await heading.boundingBox()).y).toBeLessThan(page.viewportSize().height);
  await page.getByRole("searchbox").fill("f");
  expect(await texts(page, "#panel h2")).toEqual(["10000 matches"]);
  expect(await page.locator(".match").count()).toBe(50);
  await page.getByRole("searchbox").fill("f1999");
  await page.keyboard.press("Enter");
  await chosen(page, "f1999");
  while ((await page.locator(".chain .more").count()) > 0) await page.locator(".chain .more").click();
  const lines = await texts(page, ".chain code");
  expect(lines).toHaveLength(2000);
  expect(lines.at(-1)).toContain("Date.now()");
});
