// Runs a generated program on watched data, and holds what it did against what the analysis said.
import { transformSync } from "esbuild";
import { ParameterMutations } from "../../../src/checks/mutation/parameter-mutations.js";
import { verdictOf } from "../../../src/effects/queries/index.js";
import { FUNCTIONS, PRELUDE, READERS } from "./programs.js";

function compile(source) {
  const { code } = transformSync(source, { loader: "ts", format: "cjs", target: "es2022" });
  return new Function("module", "require", "Math", "setTimeout", "unseen", code);
}

const runPrelude = compile(PRELUDE);

/** Adds one to each box that can be reached from a value. */
function spoil(value, seen = new Set()) {
  if (typeof value !== "object" || seen.has(value)) return;
  seen.add(value);
  if ("n" in value) value.n++;
  for (const part of Object.values(value)) spoil(part, seen);
}

/** `later` holds what timers and unseen code do after the module has loaded. */
function load(runModule, onRandom = () => {}) {
  const [shared, own, later, made] = [{}, {}, [], []];
  runPrelude(shared);
  const prelude = shared.exports;
  const make = () => made[made.push(prelude.make()) - 1];
  const unseen = (value) => later.push(() => spoil(value));
  runModule(
    own,
    () => ({ ...prelude, make }),
    { random: onRandom },
    (task) => later.push(task),
    unseen,
  );
  const parts = [prelude.world, ...made.flatMap((box) => [box, box.items])];
  return { functions: own.exports, later, state: { parts, isChanged: watch(parts) } };
}

function watch(parts) {
  const before = parts.map((part) => Object.values(part));
  const differs = (part, index) =>
    Object.values(part).length !== before[index].length ||
    Object.values(part).some((value, at) => value !== before[index][at]);
  return () => parts.some(differs);
}

/** A tree of boxes that ends in loops, and a way to ask whether any part of it has changed. */
function watchedBox() {
  const parts = [];
  const grow = (depth) => {
    const box = { n: 0 };
    box.next = depth > 0 ? grow(depth - 1) : box;
    box.items = depth > 0 ? [grow(depth - 1), grow(depth - 1)] : [box];
    parts.push(box, box.items);
    return box;
  };
  const box = grow(2);
  return { box, parts, isChanged: watch(parts) };
}

function holdsPartOf(holder, held) {
  const reached = new Set(holder.parts);
  for (const part of reached)
    for (const value of Object.values(part)) if (typeof value === "object") reached.add(value);
  return held.parts.some((part) => reached.has(part));
}

function observe(runModule, name) {
  const seen = new Set();
  for (const flag of [false, true]) {
    const { functions, state } = load(runModule, () => seen.add("random"));
    const [a, b] = [watchedBox(), watchedBox()];
    functions[name](a.box, b.box, flag);
    for (const [effect, data] of Object.entries({ a, b, "writes-state": state })) {
      if (data.isChanged()) seen.add(effect);
      if (data !== a && holdsPartOf(a, data)) seen.add(`${effect} in a`);
      if (data !== b && holdsPartOf(b, data)) seen.add(`${effect} in b`);
    }
  }
  return seen;
}

/** Whether a reader's answer is another after any of what the program can do. */
function varies(runModule, name) {
  const { functions, later } = load(runModule);
  const calls = FUNCTIONS.flatMap((each) =>
    [false, true].map((flag) => () => functions[each](watchedBox().box, watchedBox().box, flag)),
  );
  const first = functions[name]();
  return [...later, ...calls].some((action) => (action(), functions[name]() !== first));
}

/** Yields what the analysis missed in one program, and adds to `counts`. */
export function* missesIn(analysis, file, counts) {
  const runModule = compile(file.text);
  const unitNamed = (name) => file.statements.find((statement) => statement.name?.text === name);
  let reports;
  const isReported = (name) => {
    reports ??= analysis.get(ParameterMutations).allIn(file, { confined: false, types: [], isName: () => false });
    return reports.some(({ unit }) => unit === unitNamed(name));
  };
  const readers = READERS.filter(unitNamed);
  for (const name of FUNCTIONS) {
    const { verdict, effects, impurities } = verdictOf(analysis, unitNamed(name));
    const seen = observe(runModule, name);
    const said = new Set([...effects, ...impurities.map(({ subject }) => subject)]);
    // An argument that a callee stores in module state is not followed back out of it: the store is what is told.
    const isStored =
      readers.length > 0 && impurities.some(({ effect, subject }) => effect === "writes-state" && subject !== "world");
    const isTold = (effect) => said.has(effect) && (effect.length > 1 || isReported(name));
    // Nor is what is stored in an argument and found again by a second path: that argument is what is told.
    const isAliased = (effect) => ["a", "b"].some((other) => seen.has(`${effect} in ${other}`) && isTold(other));
    const untold = [...seen].filter((effect) => !effect.includes(" in ") && !isTold(effect));
    // Past a limit of the analysis, the limit is what is told.
    const isPastLimit = impurities.some(({ chain }) => chain.detail?.limit);
    const missed = isPastLimit
      ? []
      : untold.filter((effect) => !(isStored && effect.length === 1) && !isAliased(effect));
    if (untold.length > missed.length) counts.toldOtherwise++;
    counts[verdict]++;
    if (seen.has("a") || seen.has("b")) counts.mutated++;
    if (missed.length > 0) yield `${name} is ${verdict}, and misses ${missed.join(", ")}`;
  }
  for (const name of readers) {
    const [isPure, isVarying] = [verdictOf(analysis, unitNamed(name)).verdict === "pure", varies(runModule, name)];
    if (isPure) counts.pureReaders++;
    if (isVarying) counts.varyingReaders++;
    if (isPure && isVarying) yield `${name} is pure, and its answer varies`;
  }
}
