// However a file is saved or formatted, it gets the same reports, and repairs in its own style.
import { beforeAll, expect, it } from "vitest";
import { createProject } from "./support/install.js";
import { inFile, repairsOf, STOCK, STRICT_PROJECT } from "./support/stock.js";

const crlf = (text) => text.replaceAll("\n", "\r\n");
const tabs = (text) => text.replace(/^(?: {2})+/gm, (indent) => "\t".repeat(indent.length / 2));
const noSemicolons = (text) => text.replace(/;$/gm, "");
const ACCENTED = {
  ledger: "livre d’été",
  record: "écrire",
  route: "道",
  text: "libellé",
  label: "étiquette",
  spare: "🍵",
};
const accents = (text) =>
  text.replace(new RegExp(`\\b(${Object.keys(ACCENTED).join("|")})\\b`, "g"), (word) => ACCENTED[word]);

/** `restyle` keeps each line in its place. `rename` does to a message what it does to the code that is quoted. */
const STYLES = {
  bom: { restyle: (text) => `\uFEFF${text}` },
  crlf: { restyle: crlf },
  tabs: { restyle: tabs },
  "four spaces": { restyle: (text) => tabs(text).replaceAll("\t", "    ") },
  "no semicolons": { restyle: noSemicolons },
  "single quotes": { restyle: (text) => text.replaceAll('"', "'"), rename: (text) => text.replaceAll('"', "'") },
  "no final newline": { restyle: (text) => text.trimEnd() },
  "données (été) 🍵": { restyle: accents, rename: accents },
  windows: { restyle: (text) => `\uFEFF${crlf(tabs(noSemicolons(text)))}` },
};

let messages;
beforeAll(() => {
  const files = Object.entries({ plain: { restyle: (text) => text }, ...STYLES }).flatMap(([folder, { restyle }]) =>
    Object.entries(STOCK).map(([name, text]) => [
      `${folder}/${restyle === accents ? accents(name) : name}`,
      restyle(text),
    ]),
  );
  const script = `#!/usr/bin/env node\n${STOCK["stock.ts"]}`;
  messages = createProject({ ...STRICT_PROJECT, ...Object.fromEntries(files), "plain/script.ts": script }).lint();
});

const withoutBom = (text) => text.replace(/^\uFEFF/, "");

it.each(Object.entries(STYLES))("%s", (folder, { restyle, rename = (text) => text }) => {
  const [plain, styled] = [inFile("plain/stock.ts", messages), inFile(`${folder}/stock.ts`, messages)];
  expect(plain.length).toBeGreaterThan(10);
  expect(styled.map(({ line, message }) => [line, message])).toEqual(
    plain.map(({ line, message }) => [line, rename(message).replaceAll("plain/", `${folder}/`)]),
  );
  expect(repairsOf(withoutBom(restyle(STOCK["stock.ts"])), styled)).toEqual(
    repairsOf(STOCK["stock.ts"], plain).map((text) => withoutBom(restyle(text))),
  );
});

it("a shebang, which ESLint hides from the parser", () => {
  const shebang = "#!/usr/bin/env node\n";
  expect(repairsOf(shebang + STOCK["stock.ts"], inFile("plain/script.ts", messages))).toEqual(
    repairsOf(STOCK["stock.ts"], inFile("plain/stock.ts", messages)).map((text) => shebang + text),
  );
});
