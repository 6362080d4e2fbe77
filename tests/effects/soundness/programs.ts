// Generates small programs that alias, copy, store and change their arguments. Every value is a `Box`, so any
// expression fits any place and each program runs.
import fc from "fast-check";

export const PRELUDE = `
  export interface Box { n: number; next: Box; items: Box[] }
  export function make(): Box { const box = { n: 0, items: [] } as unknown as Box; box.next = box; box.items.push(box); return box; }
  export class Holder {
    constructor(public box: Box) {}
    get(): Box { return this.box; }
    put(box: Box): this { this.box = box; return this; }
    touch(): void { this.box.n++; }
  }
  export const apply = (f: (box: Box) => Box, box: Box): Box => f(box);
  export const both = (f: (box: Box) => Box, g: (box: Box) => Box) => (box: Box): Box => g(f(box));
  export const world = { calls: 0 };
`;

const variable = fc.constantFrom("a", "b", "x", "x", "y", "y");
const template = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));

function grammar(helpers) {
  return fc.letrec((tie) => {
    const [value, place, statement, block] = ["value", "place", "statement", "block"].map((name) => tie(name));
    const test = fc.constantFrom("flag", "!flag", "x === a", "x !== y", "x.n > 0");
    const helper = helpers.length > 0 ? [template`${fc.constantFrom(...helpers)}(${value}, ${value}, !flag)`] : [];
    return {
      place: fc.oneof(variable, variable, template`${variable}.next`, template`${variable}.items[0]`),
      value: fc.oneof(
        { maxDepth: 2, depthIdentifier: "value" },
        place,
        place,
        place,
        fc.constant("make()"),
        fc.constant("make()"),
        template`({ ...${value} })`,
        template`({ ...${value}, next: ${value} })`,
        template`({ ...${place}, items: [...${place}.items] })`,
        template`({ n: 0, next: ${value}, items: [${value}] })`,
        template`Object.assign(make(), ${value})`,
        template`structuredClone(${value})`,
        template`(${test} ? ${value} : ${value})`,
        template`[${value}, ${value}][${fc.constantFrom("0", "1", "Number(flag)")}]`,
        template`[${value}, ${value}].reverse()[0]`,
        template`${place}.items.map((e) => ${fc.oneof(value, fc.constantFrom("e", "e.next", "({ ...e })"))})[0]`,
        template`${place}.items.slice(0, 2).reduce((acc, e) => ${fc.constantFrom("acc", "e", "({ ...acc, next: e })")}, ${value})`,
        template`new Map([["k", ${value}]]).get("k")!`,
        template`[...new Set([${value}])][0]`,
        template`Object.values({ p: ${value} })[0]`,
        template`new Holder(${value}).get()`,
        template`new Holder(make()).put(${value}).box`,
        template`(() => ${value})()`,
        template`apply((e) => ${fc.oneof(value, fc.constantFrom("e", "e.next"))}, ${value})`,
        template`both((e) => ({ ...e }), (e) => ${fc.constantFrom("e", "e.next")})(${value})`,
        ...helper,
        ...helper,
        ...helper,
      ),
      block: fc.array(statement, { minLength: 1, maxLength: 2 }).map((lines) => lines.join(" ")),
      statement: fc.oneof(
        { maxDepth: 2, depthIdentifier: "statement" },
        { weight: 6, arbitrary: template`${variable} = ${value};` },
        { weight: 2, arbitrary: template`${fc.constantFrom("x", "y", "x.next", "y.items[0]")}.n++;` },
        { weight: 2, arbitrary: template`${fc.constantFrom("x", "y", "x.next")}.next = ${value};` },
        template`${fc.constantFrom("x", "y")}.items = [${value}];`,
        template`${fc.constantFrom("x", "y")}.items.${fc.constantFrom("push", "unshift")}(${value});`,
        template`${fc.constantFrom("x", "y")}.items[0] = ${value};`,
        template`new Holder(${value}).touch();`,
        template`[x, y] = [y, ${value}];`,
        template`({ next: x, items: [y] } = ${value});`,
        template`if (${test}) { ${block} }`,
        template`if (${test}) { ${block} } else { ${block} }`,
        template`if (${test}) return ${value};`,
        template`for (let i = 0; i < 3; i++) { ${block} }`,
        template`for (let i = 0; i < 3; i++) { ${block} if (${test}) ${fc.constantFrom("break", "continue")}; ${block} }`,
        template`for (const e of ${place}.items.slice(0, 2)) { ${variable} = e; ${block} }`,
        template`${place}.items.slice(0, 2).forEach((e) => { ${variable} = e; ${block} });`,
        template`{ const later = () => { ${block} }; ${block} later(); }`,
        template`try { ${block} if (${test}) throw new Error(); ${block} } catch { ${block} }`,
        template`try { ${block} } finally { ${block} }`,
        template`if (${test}) ${fc.constantFrom("world.calls++", "Math.random()")};`,
        ...helper.map((call) => template`${call};`),
      ),
    };
  });
}

function functionNamed(name, helpers) {
  const { statement, value } = grammar(helpers);
  const body = fc.array(statement, { minLength: 1, maxLength: 4 }).map((lines) => lines.join("\n  "));
  return template`export function ${fc.constant(name)}(a: Box, b: Box, flag: boolean): Box {
  let x = ${fc.constantFrom("make()", "make()", "a", "{ ...a }")}, y = make();
  ${body}
  return ${value};
}`;
}

export const FUNCTIONS = ["first", "second", "third"];

export const program = fc
  .tuple(...FUNCTIONS.map((name, index) => functionNamed(name, FUNCTIONS.slice(0, index))))
  .map(
    (functions) =>
      `import { apply, both, Holder, make, world, type Box } from "./prelude.js";\n${functions.join("\n")}\n`,
  );
