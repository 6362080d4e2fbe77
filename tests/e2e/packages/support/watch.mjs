// Runs the examples in the scripts that it is given, and writes down what each was seen to do.
import crypto from "node:crypto";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { performance } from "node:perf_hooks";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";

const DAY = 86_400_000;
const PRESENT = Date.UTC(2020, 5, 15, 12);
const OTHER_TIMES = [1, -1, 400, -20_000].map((days) => PRESENT + days * DAY + 3_723_004);

let now = PRESENT;
let touched = new Set();

function watch(object, names, effect) {
  for (const name of names) {
    object[name] = new Proxy(object[name], { apply: (...call) => (touched.add(effect), Reflect.apply(...call)) });
  }
}

const readClock = () => (touched.add("clock"), now);

process.env.TZ = "UTC";
Date.now = readClock;
globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
  apply: (target) => new target(readClock()).toString(),
  construct: (target, args, derived) => Reflect.construct(target, args.length > 0 ? args : [readClock()], derived),
});
globalThis.didIo = () => void touched.add("io");
watch(performance, ["now"], "clock");
watch(Math, ["random"], "random");
watch(crypto, ["randomBytes", "randomFill", "randomFillSync", "randomInt", "randomUUID"], "random");
watch(Object.getPrototypeOf(crypto.webcrypto), ["getRandomValues", "randomUUID"], "random");
for (const stream of [process.stdout, process.stderr]) watch(stream, ["write"], "log");
syncBuiltinESMExports();

const snapshot = (value) => inspect(value, { depth: 8, maxArrayLength: null, breakLength: Infinity });

async function runAt(time, fn, makeArguments) {
  now = PRESENT;
  const args = await makeArguments();
  const before = args.map(snapshot);
  const facts = (touched = new Set());
  now = time;
  let failure = "throws";
  let result;
  try {
    const returned = fn(...args);
    failure = "rejects";
    result = await returned;
  } catch (error) {
    facts.add(failure);
    result = `${failure} ${error}`;
  }
  touched = new Set();
  now = PRESENT;
  const after = args.map(snapshot);
  for (const place of args.keys()) if (after[place] !== before[place]) facts.add(place);
  return { facts, ending: snapshot(result), outcome: snapshot([result, after]) };
}

/** Libraries look at the clock in passing, so it counts only where the outcome depends on it. */
async function observe(fn, makeArguments) {
  const { facts, ending, outcome } = await runAt(PRESENT, fn, makeArguments);
  const differsAt = async (time) => (await runAt(time, fn, makeArguments)).outcome !== outcome;
  const readsClock = facts.delete("clock");
  if (!facts.has("io")) {
    if (await differsAt(PRESENT)) facts.add(readsClock && !facts.has("random") ? "time" : "random");
    else if (readsClock) for (const time of OTHER_TIMES) if (await differsAt(time)) facts.add("time");
  }
  return { facts: [...facts], ending: ending.slice(0, 100) };
}

const [output, ...scripts] = process.argv.slice(2);
const runs = {};
for (const script of scripts) {
  runs[script] = {};
  for (const [name, fn, samples] of (await import(pathToFileURL(script))).SAMPLES) {
    const seen = [];
    for (const makeArguments of samples) seen.push(await observe(fn, makeArguments));
    runs[script][name] = { shown: seen.flatMap(({ facts }) => facts), endings: seen.map(({ ending }) => ending) };
  }
}
fs.writeFileSync(output, JSON.stringify(runs));
// A package may have left a timer or a pool behind.
process.exit(0);
