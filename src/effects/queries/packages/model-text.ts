// Spells the values of a run in the notation of models.
import type { Model } from "../../../knowledge/library.js";
import { ANY, COPIED, ELEMENT, isInternal, RETURNED } from "../../../program/syntax/keys.js";
import { contentsOf } from "../../heap/contents.js";
import type { Run } from "../../interpreter/run.js";
import type { Input } from "../../model/inputs.js";
import type { DeferredCall } from "../../model/summary.js";
import { isGlobal, isLive, present, type Fresh, type Ref, type Value } from "../../model/values.js";

const MOST_OBJECTS = 12;
const UNKNOWN = "unknown()";

/** One function of a model. `outer` is that of the function which hands it out. */
export class ModelText {
  readonly #statements: string[] = [];
  readonly #names: Map<Ref, string>;
  readonly #parameters: readonly string[];
  #objects = 0;
  #changed: readonly Input[] = [];

  constructor(
    private readonly run: Run,
    parameters: readonly Input[],
    private readonly outer: ModelText | undefined,
    private readonly isInstalled: boolean,
  ) {
    this.#names = new Map(outer ? outer.#names : []);
    this.#parameters = parameters.map((input) => {
      const name = this.#name(input, (made) => (input.root.kind === "rest" ? `${made}[i]` : made));
      return input.root.kind === "rest" ? `...${name}` : name;
    });
  }

  add(statement: string): void {
    this.#statements.push(`${statement};`);
  }

  /** `letsOut` says whether what the callee throws goes on to the caller. */
  addCall(callee: Input, { self, args, spread, isNew, isLater }: DeferredCall, letsOut: boolean): void {
    const given = [...args.map((value) => this.value(value)), ...(spread ? [`...[${this.value(spread)}]`] : [])];
    const [target, receiver] = [this.value([callee]), this.value(self)];
    // This is how a copy gets the class of its original.
    if (isNew && callee.key === "constructor") return this.add(`let ${this.#name(callee.child(RETURNED))} = fresh()`);
    if (isLater) return this.add(`later(${[target, ...given].join(", ")})`);
    const call = isNew ? `new (${target})(${given.join(", ")})` : `${target}.call(${[receiver, ...given].join(", ")})`;
    const name = this.#name(callee.child(RETURNED));
    this.add(letsOut ? `let ${name} = ${call}` : `let ${name}; try { ${name} = ${call}; } catch {}`);
  }

  addChanges(changed: readonly Input[]): void {
    const { store } = this.run;
    this.#changed = changed;
    for (const input of changed) this.add(`mutate(${this.value([input])})`);
    for (const input of changed.filter((each) => !each.isWidened)) {
      // A deep merge would seem to go on into what it has just stored, though most store a copy.
      const goesDeeper = changed.some((other) => other.root === input.root && other.depth > input.depth);
      for (const key of store.keysOf(input).filter(isData)) {
        const stored = present(store.get(input, key));
        if (stored.length > 0)
          this.add(`if (i) ${this.value([input])}${step(key)} = ${goesDeeper ? UNKNOWN : this.value(stored)}`);
      }
    }
  }

  /** `withoutKeys` are members that are spelled apart. */
  value(value: Value, withoutKeys?: readonly string[]): string {
    const certain = this.certainIn(value);
    const texts = new Set(certain.flatMap((ref) => this.#ref(ref, withoutKeys) ?? []));
    if (certain.length < value.length) texts.add(UNKNOWN);
    return texts.size > 1 ? `(${[...texts].join(" || ")})` : ([...texts][0] ?? "0");
  }

  /**
   * Leaves out the arguments that stand beside a new object, or beside the one that is changed. A copier passes on as it
   * is only what it cannot copy, by tests that are too many to know, and a merge gives back its target.
   */
  certainIn(value: Value): Value {
    const isOriginal = (ref: Ref): boolean => ref.kind === "input" && !ref.followsCall && !isGlobal(ref);
    const isCopy = (ref: Ref): boolean =>
      ref.kind === "fresh" && (ref.traits.rest === "none" || ref.traits.rest === "library");
    const isChanged = (ref: Ref): boolean => this.#changed.some((input) => input === ref);
    const hasChoice = this.isInstalled && value.some((ref) => isCopy(ref) || isChanged(ref));
    return hasChoice ? value.filter((ref) => !isOriginal(ref) || isChanged(ref)) : value;
  }

  withMembers(value: string, members: readonly (readonly [key: string, value: string])[]): string {
    const name = `made${this.#statements.length}`;
    this.add(`const ${name} = ${value}`);
    for (const [key, member] of members) this.add(`${name}${step(key)} = ${member}`);
    return name;
  }

  finish(result: string): Model {
    const [parameters, body] = [this.#parameters.join(", "), `{ ${this.#statements.join(" ")} return ${result}; }`];
    return this.outer ? `((${parameters}) => ${body})` : `function (${parameters}) ${body}`;
  }

  #ref(ref: Ref, withoutKeys: readonly string[] | undefined): string | undefined {
    if (ref.kind === "input") return this.#input(ref);
    return ref.kind === "fresh" ? (this.#names.get(ref) ?? this.#object(ref, withoutKeys)) : undefined;
  }

  #input(input: Input): string {
    const { root, parent, key, keys } = input;
    const known = this.#names.get(input);
    if (known !== undefined || !parent) return known ?? (root.kind === "this" ? "this" : UNKNOWN);
    const holder = this.#input(parent);
    // What the package keeps for itself may be shared with any other caller.
    if (holder === UNKNOWN || isGlobal(input) || keys?.includes(RETURNED)) return UNKNOWN;
    if (keys) return `deep(${holder})`;
    return isData(key) ? `${holder}${step(key)}` : UNKNOWN;
  }

  #object(object: Fresh, withoutKeys: readonly string[] | undefined): string {
    const { store } = this.run;
    const { rest, builtIn, code, sharedBy, lender, iterator } = object.traits;
    if (rest === "unknown" || (code ?? sharedBy ?? lender) || this.#objects === MOST_OBJECTS) return UNKNOWN;
    const isPlain = contentsOf(store, [object], { entersClosures: false }).every(
      ({ holder }) => holder.kind === "fresh" && (!isLive(holder) || holder.traits.instanceOf),
    );
    if (isPlain && !iterator && !withoutKeys) return "fresh()";
    this.#objects++;
    const name = this.#name(object);
    const copied = present(store.get(object, COPIED));
    const empty = iterator ? "iterator(0)" : builtIn === "Array" ? "array(0)" : "{}";
    this.add(`const ${name} = ${copied.length > 0 && empty === "{}" ? `{ ...${this.value(copied)} }` : empty}`);
    for (const key of store.keysOf(object).filter((each) => isData(each) && !withoutKeys?.includes(each))) {
      const stored = store.get(object, key);
      if (stored) this.add(`${name}${step(key)} = ${this.value(present(stored))}`);
    }
    return name;
  }

  #name(ref: Ref, spell = (name: string): string => name): string {
    const name = `v${this.#names.size}`;
    this.#names.set(ref, spell(name));
    return name;
  }
}

function isData(key: string): boolean {
  return key === ELEMENT || key === ANY || !isInternal(key);
}

function step(key: string): string {
  return `[${key === ELEMENT ? "i" : key === ANY ? "key" : JSON.stringify(key)}]`;
}
