// Calls the exports that a JSON file lists, and replaces the list with what each was seen to do. Unlike in watch.mjs,
// any look at the clock counts, and a call may never end, since its arguments are made up.
import crypto from "node:crypto";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { performance } from "node:perf_hooks";
import { setTimeout as after } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { inspect, types } from "node:util";
import vm from "node:vm";

const PATIENCE = 500;

let seen = new Set();

function watch(object, names, effect) {
  for (const name of names) {
    object[name] = new Proxy(object[name], { apply: (...call) => (seen.add(effect), Reflect.apply(...call)) });
  }
}

watch(Date, ["now"], "time");
watch(performance, ["now"], "time");
watch(globalThis, ["Date"], "time");
globalThis.Date = new Proxy(Date, {
  construct: (...call) => (call[1].length === 0 && seen.add("time"), Reflect.construct(...call)),
});
watch(Math, ["random"], "random");
watch(crypto, ["randomBytes", "randomFill", "randomFillSync", "randomInt", "randomUUID"], "random");
watch(Object.getPrototypeOf(crypto.webcrypto), ["getRandomValues", "randomUUID"], "random");
syncBuiltinESMExports();
process.on("unhandledRejection", () => {});

const snapshot = (value) => inspect(value, { depth: 10, showHidden: true, maxArrayLength: null });

/** A generator does nothing until it is asked for its values. */
function started(result) {
  if (types.isGeneratorObject(result)) for (let step = 0; step < 20; step++) result.next();
  return result;
}

const caller = vm.createContext({});

async function completes(call) {
  try {
    caller.call = () => started(call());
    const result = vm.runInContext("call()", caller, { timeout: PATIENCE });
    return await Promise.race([Promise.resolve(result).then(() => true), after(PATIENCE, false)]);
  } catch {
    return false;
  }
}

async function observe(owner, name, argumentLists) {
  const effects = (seen = new Set());
  let completed = 0;
  let changed;
  for (const text of argumentLists) {
    const args = vm.runInThisContext(text);
    const before = snapshot(args);
    if (await completes(() => owner[name](...args))) completed++;
    if (snapshot(args) !== before) changed ??= text;
  }
  seen = new Set();
  return { effects: [...effects, ...(changed ? ["mutation"] : [])], changed, completed };
}

const [list] = process.argv.slice(2);
// A package is found from the module that imports it.
const importer = path.join(path.dirname(list), "importer.mjs");
fs.writeFileSync(importer, "export default (name) => import(name);\n");
const { default: load } = await import(pathToFileURL(importer));

const runs = [];
for (const { packageName, name, argumentLists } of JSON.parse(fs.readFileSync(list, "utf8"))) {
  const exported = await load(packageName);
  const owner = typeof exported[name] === "function" ? exported : exported.default;
  runs.push({ packageName, name, ...(await observe(owner, name, argumentLists)) });
}
fs.writeFileSync(list, JSON.stringify(runs));
// A package may have left a timer behind.
process.exit(0);
