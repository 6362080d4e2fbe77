// Runs short expressions against a real package, and compares what they do with what the analysis says of them:
// which inputs change, whether it throws, which callbacks run, and what the result shares with the inputs.
import { inspect } from "node:util";
import { analysisOf, escapesOf, verdictOf } from "../../src/effects/queries/index.js";
import { lookUp } from "../../src/program/resolve/known-functions.js";
import { parseSettings } from "../../src/program/settings.js";
import { createProgram } from "./program.js";

/** One expression for each name, which stands where the template has `#`. */
export const each = (names, template) => names.replace(/\S+/g, (name) => `${template.replaceAll("#", name)}; `);

const isObject = (value) => typeof value === "object" && value !== null;

/** An Option, an Either or a persistent collection cannot be written to, so only what it holds counts as shared. */
const isWrapper = (value) => "_tag" in value || "pipe" in value;

/** The objects in a value, each with a function that writes the way to it. Collections are read by iterating. */
function* partsOf(value, way = (code) => code, depth = 0) {
  if (!isObject(value) || depth > 5) return;
  if (yield [value, way]) return;
  const isCollection = Symbol.iterator in value && !Array.isArray(value) && !("_tag" in value);
  for (const [key, part] of Object.entries(isCollection ? [...value] : value)) {
    const holder = isCollection ? (code) => `[...${way(code)}]` : way;
    yield* partsOf(part, (code) => `${holder(code)}[${/^\d/.test(key) ? key : `"${key}"`}]`, depth + 1);
  }
}

function sharedParts(result, owners) {
  const found = [];
  const parts = partsOf(result);
  for (let next = parts.next(); !next.done;) {
    const [part, way] = next.value;
    if (owners.has(part)) found.push([way("result"), owners.get(part)]);
    next = parts.next(owners.has(part));
  }
  return found;
}

/**
 * `modules` maps local names to `[specifier, exports]`, `inputs` names to their samples, and `callbacks` names to
 * arrow functions. An expression that uses what a module lacks is left out. One that ends in `~` may be said to give
 * back an input though it did not.
 */
export async function disagreements({ modules, inputs, callbacks, compile }, text) {
  const isAvailable = (code) =>
    [...code.matchAll(/(?<![.\w])([A-Z]\w*)\.(\w+)/g)].every(
      ([, alias, name]) => !modules[alias] || name in modules[alias][1],
    );
  const written = [...new Set(text.split(/\s*(?:;(?=\s|$)|\n)\s*/))].filter((code) => code && isAvailable(code));
  const helpers = Object.entries(callbacks)
    .map(
      ([name, code]) => `const ${name} = ${code}; const ${name}Noisy = (a, b, c) => (Math.random(), ${name}(a, b, c));`,
    )
    .join("\n");
  const callback = new RegExp(`(?<![.\\w"])(${Object.keys(callbacks).join("|")})(?![\\w:"])`, "g");
  const sampleCount = Math.max(...Object.values(inputs).map((samples) => samples.length));
  const evaluate = (code, Math) =>
    new Function("Math", ...Object.keys(modules), `${helpers}\nreturn ${code};`)(
      Math,
      ...Object.values(modules).map(([, it]) => it),
    );
  const inputsOf = (code) => Object.keys(inputs).filter((name) => new RegExp(`(?<!\\w|[^.]\\.)${name}\\b`).test(code));

  async function observe(code) {
    const [names, facts, shared] = [inputsOf(code), new Set(), new Map()];
    let isNew = true;
    let isAsync = false;
    const run = evaluate(`async (${names}) => [${code}]`, { random: () => facts.add("random") });
    for (let sample = 0; sample < sampleCount; sample++) {
      const args = names.map((name) => evaluate(inputs[name][sample % inputs[name].length]));
      const parts = args.flatMap((arg, at) => [...partsOf(arg)].map(([part]) => [part, names[at]]));
      const owners = new Map(parts.filter(([part]) => !isWrapper(part)));
      const snapshots = () => args.map((arg) => inspect(arg, { depth: 8 }));
      const before = snapshots();
      const result = await run(...args)
        .then(([given]) => ((isAsync ||= given instanceof Promise), given))
        .catch(() => void facts.add("throws"));
      for (const [at, after] of snapshots().entries()) if (after !== before[at]) facts.add(`mutation(${names[at]})`);
      for (const [way, name] of sharedParts(result, owners)) shared.set(`${way} ${name}`, [way, name]);
      isNew &&= isObject(result) && !isWrapper(result) && !owners.has(result);
    }
    return { facts: [...facts].sort(), shared: [...shared.values()], isNew, isAsync };
  }

  const questions = [];
  const same = (done) => (said) => String(said) === String(done) || `said [${said}], did [${done}]`;
  for (const marked of written) {
    const plain = marked.replace(/ *~$/, "");
    const { facts, shared, isNew, isAsync } = await observe(plain);
    const code = isAsync ? `await ${plain}` : plain;
    questions.push({ code, judge: same(facts) });
    for (const { index, 0: name } of code.matchAll(callback)) {
      const noisy = `${code.slice(0, index)}${name}Noisy${code.slice(index + name.length)}`;
      questions.push({ code: noisy, judge: same((await observe(noisy)).facts) });
    }
    for (const [way, name] of shared) {
      const judge = (said) => said.includes(`mutation(${name})`) || said.includes("unknown") || `${way} is of ${name}`;
      questions.push({ code, then: `${way}.written = 1;`, judge });
    }
    if (isNew && plain === marked) {
      const judge = (said) => said.every((fact) => fact === "unknown" || facts.includes(fact)) || "the result is new";
      questions.push({ code, then: "result.written = 1;", judge });
    }
  }

  const [program, file] = compile(
    [
      ...questions.map(
        ({ code, then = "" }, index) =>
          `export async function f${index}(${inputsOf(code).map((name) => `${name}: any`)}) {
            const result: any = ${code}; ${then} }`,
      ),
      ...Object.entries(modules).map(([name, [specifier]]) => `import * as ${name} from "${specifier}";`),
      helpers,
    ].join("\n"),
  );
  const analysis = analysisOf(program, parseSettings(undefined));
  const faults = questions.flatMap(({ code, judge }, index) => {
    const unit = file.statements[index];
    const effects = verdictOf(analysis, unit).impurities.map(({ effect, subject }) =>
      effect === "mutation" ? `mutation(${/^\w*/.exec(subject)[0]})` : effect,
    );
    const outcome = judge(
      [...new Set([...effects, ...(escapesOf(analysis, unit).length > 0 ? ["throws"] : [])])].sort(),
    );
    return outcome === true ? [] : `${code}: ${outcome}`;
  });
  return { faults, written: written.join("\n") };
}

/** The functions of the modules that have an entry and that no expression uses. */
export function untried(packageName, modules, written, ownersOf) {
  return Object.entries(modules).flatMap(([alias, [specifier, exports]]) =>
    Object.keys(exports)
      .filter((name) => lookUp(packageName, ownersOf(specifier), name)?.has("") && typeof exports[name] === "function")
      .filter((name) => !new RegExp(`(?<![.\\w])${alias}\\.${name}\\b`).test(written))
      .map((name) => `${alias}.${name}`),
  );
}

/** A `compile` for the packages of this checkout. */
export function compileHere(source) {
  const program = createProgram(source, { types: [], lib: ["es2023"] });
  return [program, program.getSourceFile(program.getRootFileNames()[0])];
}
