import type ts from "#typescript";
import type { Unit } from "../../program/syntax/units.js";
import { remember } from "../../support/memo.js";
import { Cause } from "../model/causes.js";
import { identityOf, Input, type Root } from "../model/inputs.js";
import { IN_DETAIL, type Budget } from "../model/limits.js";
import type { SecondIteration } from "../model/observations.js";
import type { CalleeSummary, DeferredCall, Dependence, EffectSet, Fact, Literals, Use } from "../model/summary.js";
import { Fresh, NOTHING, union, type Holder, type Ref, type Traits, type Value } from "../model/values.js";

export class EffectSetBuilder implements EffectSet {
  readonly facts = new Map<Fact, Cause>();
  readonly mutations = new Map<Input, { readonly cause: Cause; readonly keys: Set<string> }>();
}

export type GrowingCall = { -readonly [Key in keyof DeferredCall]: DeferredCall[Key] } & { readonly args: Value[] };

/** A summary under way. It only grows, and `size` tells the solver when callers must look again. */
export class SummaryBuilder implements CalleeSummary {
  size = 0;
  isFinal = false;
  readonly effects = new EffectSetBuilder();
  /** What its own verdict must assume of inputs that each caller knows better. */
  assumed: EffectSetBuilder | undefined = undefined;
  /** It calls inputs whose code the program may supply, so that `assumed` takes a run of its own. */
  hasAssumptions = false;
  defaults: Map<number, EffectSetBuilder> | undefined = undefined;
  dependences: Map<number, Dependence> | undefined = undefined;
  fallbacks: Map<number, Value> | undefined = undefined;
  result = NOTHING;
  instance: Fresh | undefined = undefined;
  readonly thrown = new Map<Ref, ts.Node>();
  rejected: Map<Ref, ts.Node> | undefined = undefined;
  readonly contents = new Map<Holder, Map<string, Value>>();
  objectCount = 0;
  storeCount = 0;
  isOverBudget = false;
  storesInFrames = false;
  deferred: Map<Input, GrowingCall> | undefined = undefined;
  uses: Map<Input, Set<Use>> | undefined = undefined;
  restsOnAssumption = false;
  /** It, or a callee, calls a dependency, of which analyses for different purposes read more or less. */
  callsPackage = false;
  readonly observations: {
    called?: Map<Unit, boolean>;
    droppedCalls?: Map<ts.Node, boolean>;
    reuses?: Map<ts.Node, SecondIteration>;
  } = {};
  readonly #roots = new Map<unknown, Input>();
  readonly #made = new Map<ts.Node, Map<unknown, Fresh | Cause>>();

  constructor(
    readonly unit: Unit,
    readonly isModel = false,
    readonly budget: Budget = IN_DETAIL,
    /** The arguments that this summary is made for; without them it holds for any call. */
    readonly literals: Literals | undefined = undefined,
  ) {}

  get effectSets(): EffectSet[] {
    return [this.effects, ...(this.defaults?.values() ?? []), ...(this.assumed ? [this.assumed] : [])];
  }

  reuseOf(input: Input): SecondIteration | undefined {
    const { reuses } = this.observations;
    return reuses && [...reuses.values()].find(({ holder }) => holder === input);
  }

  input(root: Root): Input {
    const identity = identityOf(root);
    let input = this.#roots.get(identity);
    if (!input) this.#roots.set(identity, (input = new Input(root)));
    return input;
  }

  /** The same site and tag give the same object in every pass, so that passes can agree. */
  objectAt(site: ts.Node, tag: unknown, traits: Traits, origin?: Fresh): Fresh {
    const made = this.#madeAt(site);
    let object = made.get(tag);
    if (!object) made.set(tag, (object = new Fresh(traits, false, site, origin)));
    return object as Fresh;
  }

  causeAt(site: ts.Node, tag: unknown): Cause {
    return remember(this.#madeAt(site), tag, () => new Cause(this.unit)) as Cause;
  }

  /** The union, counted as growth where it adds something. */
  grow(known: Value | undefined, added: Value): Value {
    const all = known ? union(known, added) : added;
    if (all !== known) this.size++;
    return all;
  }

  seal(): void {
    this.isFinal = true;
    this.#roots.clear();
    this.#made.clear();
  }

  #madeAt(site: ts.Node): Map<unknown, Fresh | Cause> {
    let made = this.#made.get(site);
    if (!made) this.#made.set(site, (made = new Map()));
    return made;
  }
}
