// Generated code that grows in one direction. Each shape gives the files of a project for a size.
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

export const SHAPES = {
  chain: (size) => ({
    "main.ts": `${times(size, (i) => `export function f${i}(xs: number[]): number { return f${i + 1}(xs); }`)}
export function f${size}(xs: number[]): number { return xs.push(1); }\n`,
  }),

  cycle: (size) => ({
    "main.ts": `${times(size, (i) => `export function f${i}(n: number): number { return f${i + 1}(n); }`)}
export function f${size}(n: number): number { return n > 0 ? f0(n - 1) : Date.now(); }\n`,
  }),

  statements: (size) => ({
    "main.ts": `export function f0(given: { items: number[] }, flag: boolean): void {
  const v0 = given;
${times(size / 2, (i) => `  const v${i + 1} = { items: v${i}.items };\n  if (flag) v${i + 1}.items = v${i + 1}.items ?? [];`)}
  v${size / 2}.items.pop();
}\n`,
  }),

  loops: (size) => ({
    "main.ts": `export function f0(given: number[]): void {
${times(size + 1, (i) => `  let v${i}: number[] = [];`)}
${times(size, (i) => `  for (let i${i} = 0; i${i} < 2; i${i}++) { v${i} = v${i + 1};`)}
  v${size} = given; v0.pop();
${"}".repeat(size)}
}\n`,
  }),

  "loops in a row": (size) => ({
    "main.ts": `export function f0(rows: { id: number; tags: string[] }[], seen: string[]): unknown[] {
  const all: unknown[] = [];
  let total = 0;
${times(size, loopText)}
  return [all, total];
}\n`,
  }),

  /** Each has a rewrite, which the compiler is asked about. */
  "loops to rewrite": (size) => ({
    "main.ts": `export function f0(rows: readonly { id: number }[]): number {
  let total = 0;
${times(size, (i) => `  const ids${i}: number[] = [];\n  for (const row of rows) ids${i}.push(row.id + ${i});\n  total += ids${i}.length;`)}
  return total;
}\n`,
  }),

  cases: (size) => ({
    "main.ts": `export function f0(state: { items: object[]; last: object }, action: { type: string; item: object }): unknown {
  let next = state;
  switch (action.type) {
${times(size, caseText)}
  }
  return next;
}\n`,
  }),

  /** Types that share the names of their properties, ten in a module, and functions that use them. */
  interfaces: (size) =>
    Object.fromEntries(
      Array.from({ length: size / 10 }, (_, file) => [
        `types${file}.ts`,
        times(10, (i) => interfaceText(file * 10 + i)),
      ]),
    ),

  diamond: (size) => ({
    "main.ts": `${times(size, (i) => ["f", "g"].map((name) => `export function ${name}${i}(xs: number[]): unknown { return [f${i + 1}(xs), g${i + 1}(xs)]; }`).join("\n"))}
export function f${size}(xs: number[]): unknown { return xs.pop(); }
export function g${size}(xs: number[]): unknown { return { xs }; }\n`,
  }),

  /** Modules as an application has them: types, a class, helpers and callbacks, each importing an earlier one. */
  project: (size) => Object.fromEntries(Array.from({ length: size }, (_, i) => [`module${i}.ts`, moduleText(i)])),
};

function loopText(i) {
  return [
    `  for (const row of rows) if (row.id === ${i}) all.push({ id: row.id, tags: row.tags });`,
    `  for (let i = 1; i < rows.length; i += 2) total += rows[i].id - rows[i - 1].id + ${i};`,
    `  const tags${i}: string[] = [];\n  for (const row of rows) total += tags${i}.push(...row.tags);`,
    `  while (seen.length > ${i}) seen.pop();`,
  ][i % 4];
}

function caseText(i) {
  const body = [
    `return { ...state, items: [...state.items, action.item] };`,
    `next = { ...state, last: { id: ${i} } }; break;`,
    `{ const items = state.items.filter((item) => item !== action.item); next = { ...next, items }; break; }`,
    `state.items.push(action.item); break;`,
  ][i % 4];
  return `    case "action${i}": ${body}`;
}

function interfaceText(i) {
  return `export interface Entity${i} { id: string; name: string; tags: string[]; items: number[]; own${i}: number }
export function describe${i}(entity: Entity${i}): string { return entity.id + entity.tags.join() + entity.items.length; }
export function create${i}(id: string, tags: string[]): Entity${i} { return { id, name: id, tags, items: [], own${i}: 0 }; }
export function update${i}(entity: Entity${i}): void { ${["entity.items.push(1);", 'entity.name = "";', `describe${i}(entity);`][i % 3]} }`;
}

function moduleText(i) {
  const earlier = i >> 1;
  return `${i > 0 ? `import { total${earlier} } from "./module${earlier}.js";` : ""}
export interface Line${i} { sku: string; price: number; tags: string[] }
export class Cart${i} {
  private lines: Line${i}[] = [];
  add(line: Line${i}): this { this.lines.push(line); return this; }
  total(): number { return total${i}(this.lines); }
}
export function total${i}(lines: readonly Line${i}[]): number {
  return lines.reduce((sum, line) => sum + line.price, ${i > 0 ? `total${earlier}(lines)` : "0"});
}
export function skus${i}(lines: Line${i}[]): string[] {
  const skus: string[] = [];
  for (const line of lines) skus.push(line.sku.trim());
  return skus;
}
function tag(line: Line${i}, name: string): void { line.tags.push(name); }
export function discount${i}(lines: Line${i}[]): number {
  const cart = new Cart${i}();
  lines.forEach((line) => { tag(line, "sale"); cart.add({ ...line, price: line.price / 2 }); });
  return cart.total();
}
`;
}
