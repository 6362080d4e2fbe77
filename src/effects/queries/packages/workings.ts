// Sorts what a dependency's function does into what its callers get, and the package's private workings.
import ts from "#typescript";
import { CHECKS, DEPTH_FLAG, IN_PLACE_FLAG, OPTIONS } from "../../../knowledge/packages.js";
import type { Analysis } from "../../../program/analysis.js";
import { packageFunctionName, type CalledFunction } from "../../../program/packages/functions.js";
import {
  blameFor,
  isCaching,
  isCounting,
  isForDebugging,
  isUnderDebugTest,
  makesError,
  needsOption,
  parksArgument,
  rebinds,
} from "../../../program/packages/purposes.js";
import type { Signature } from "../../../program/packages/signatures.js";
import { ANY } from "../../../program/syntax/keys.js";
import { Types } from "../../../program/resolve/types.js";
import { reachable } from "../../../support/reachable.js";
import { edgeAt, type Cause, type Edge, type StateRead } from "../../model/causes.js";
import type { Input } from "../../model/inputs.js";
import type { EffectSet } from "../../model/summary.js";
import type { Value } from "../../model/values.js";
import type { Chain } from "../chains.js";
import { Witnesses } from "../witnesses.js";

/** Marks that a package leaves on an object for its own use. */
const PRIVATE_KEY = /^(?:_|#|@@|lastIndex$)/;

type Admits = (edge: Edge) => boolean;

const isNoDebugging: Admits = ({ site }) => !isForDebugging(site);

function endsOf(causes: readonly Cause[]): Edge[] {
  return [...reachable(causes, ({ edges }) => edges.flatMap(({ next }) => next ?? []))]
    .flatMap(({ edges }) => edges)
    .filter(({ next }) => !next);
}

/** Takes all state for changed, which spares the search for its writers. */
class Suspicions extends Witnesses {
  override changeSeenBy(_: StateRead, variable: ts.Node): Edge {
    return edgeAt(variable);
  }
}

export class Workings {
  readonly ways = new Map<string, Chain | undefined>();
  /** It does something that is kept from its callers, and that a call of it may yet be made for. */
  isBusy = false;
  readonly thrown: string[][] = [];

  constructor(
    private readonly analysis: Analysis,
    private readonly fn: CalledFunction,
    private readonly signature: Signature,
    private readonly parameters: readonly Input[],
  ) {}

  /** -1 for what is in no argument of this call, as are those of the call that handed the function out. */
  positionOf({ root }: Input): number {
    return this.parameters.findIndex((parameter) => parameter.root === root);
  }

  /** As statements of a model. One that gives a value is called for that, so its logging and its state are its own. */
  effectsIn({ facts }: EffectSet): string[] {
    const { signature } = this;
    const { isCommand } = signature;
    const writes = facts.get("writes-state");
    const isGetter = signature.parameters.length === 0 && !writes && !isCommand && !this.fn.isNew;
    this.isBusy ||= writes !== undefined || facts.has("writes-borrowed");
    const isOfWork: Admits = (edge) => isNoDebugging(edge) && !makesError(edge.site);
    for (const fact of ["unknown", "calls-state"] as const) this.#find("unknown", facts.get(fact), isOfWork);
    this.#find("unknown", facts.get("unproven"), ({ site, next }) => {
      return !!next || (ts.isPropertyAccessExpression(site) && signature.mayBeGivenMethod(site.name.text));
    });
    if (writes) this.#doubtParkedArguments(writes);
    const counts: Admits = (edge) =>
      isNoDebugging(edge) && (!!edge.next || (isCommand ? !isCaching(edge.site) : isCounting(edge.site)));
    return [
      ...(["io", "time", "random"] as const).map((fact) => this.#has(fact, facts.get(fact)) && `${fact}()`),
      isCommand && this.#find("log", facts.get("log"), ({ site }) => !isUnderDebugTest(site)) && "log()",
      this.#has("writes-state", writes, counts) && "state(0)",
      isGetter && this.#find("reads-state", facts.get("reads-state")) && "state()",
    ].filter((statement) => statement !== false);
  }

  /** The paths in the arguments that it changes. What may only be a cache in them is left in doubt. */
  changesIn({ mutations }: EffectSet): Input[] {
    const { fn, signature } = this;
    // A merge or a setter seems to change its sources too: it stores them, or takes them from one list with its target.
    const target = Math.min(
      ...[...mutations].flatMap(([input, { keys }]) =>
        keys.has(ANY) && this.positionOf(input) >= 0 ? this.positionOf(input) : [],
      ),
    );
    const staysOnTop = fn.staysOnTop || (signature.names(0, DEPTH_FLAG) && signature.given?.includes(true) === false);
    const asksForCopy = signature.given?.some((given, at) => given === false && signature.names(at, IN_PLACE_FLAG));
    return [...mutations].flatMap(([input, { cause, keys }]) => {
      const { root, steps } = input;
      const [index, path] = [this.positionOf(input), steps.map(({ key }) => key)];
      if (root.kind === "global" || signature.leadsToPrimitive(index, path)) return [];
      const isPrivate =
        root.kind === "this"
          ? !signature.isCommand && fn.of.isInstalled
          : [...keys].every((key) => PRIVATE_KEY.test(key)) || signature.names(index, OPTIONS);
      const isChange: Admits = (edge) => isNoDebugging(edge) && !edge.detail?.isDraining;
      const isComputed = steps.some((step) => step.key === ANY || step.keys);
      // Under a computed key, a write to a merged copy seems to reach every member of what was merged.
      const isOfCopy = isComputed && !mutations.has(steps[0].parent as Input) && !signature.isCommand;
      const isVague = asksForCopy || index > target || isOfCopy || (isComputed && staysOnTop);
      const isClear = !isPrivate && !input.isTooDeep && root.kind !== "frame" && !(isVague && fn.of.isInstalled);
      if (isClear) return this.#has("mutation", cause, isChange) ? [input] : [];
      this.#find("unknown", cause, isChange);
      return [];
    });
  }

  /** Whether any of the faults comes of bad data. */
  failsBy(faults: Value): boolean {
    const { fn, signature } = this;
    const name = packageFunctionName(fn);
    const causes = faults.filter((ref) => ref.kind === "cause");
    const blame = ({ site }: Edge): string => blameFor(site, name, fn.of.isInstalled, signature);
    this.isBusy ||= endsOf(causes).some((edge) => CHECKS.test(name) || blame(edge) !== "caller");
    for (const { site } of endsOf(causes).filter((edge) => blame(edge) === "data"))
      this.thrown.push(this.#classesAt(site));
    return causes.some((cause) =>
      this.#find(
        "throws",
        cause,
        (edge) => isNoDebugging(edge) && this.#isAlways(edge) && (!!edge.next || blame(edge) === "data"),
      ),
    );
  }

  #classesAt(site: ts.Node): string[] {
    const types = this.analysis.get(Types);
    const type = ts.isThrowStatement(site) ? types.of(site.expression) : undefined;
    return (type ? types.ancestry(type) : []).flatMap((each) => each.getSymbol()?.name ?? []);
  }

  doubt(cause: Cause): void {
    this.#find("unknown", cause);
  }

  /** Summaries do not say what is stored in a module's variables, so an argument is lost that is parked in one. */
  #doubtParkedArguments(writes: Cause): void {
    const parking = endsOf([writes]).filter(({ site }) => parksArgument(site));
    const isChangeThrough: Admits = ({ site, detail }) =>
      !rebinds(site) && parking.some((edge) => edge.detail?.variable === detail?.variable);
    if (parking.length > 0) this.#find("unknown", writes, (edge) => !!edge.next || isChangeThrough(edge));
  }

  /** Whether every call may have an effect. One that needs an option is left in doubt. */
  #has(effect: string, cause: Cause | undefined, admits = isNoDebugging): boolean {
    if (this.#find(effect, cause, (edge) => admits(edge) && this.#isAlways(edge))) return true;
    this.#find("unknown", cause, admits);
    return false;
  }

  /** What only an option such as `strict` or `inPlace` brings about is not what most calls get. */
  #isAlways({ site }: Edge): boolean {
    return !this.fn.of.isInstalled || !needsOption(site);
  }

  /** Notes the first way that holds, and says whether there is one. */
  #find(kind: string, cause: Cause | undefined, admits = isNoDebugging): boolean {
    if (this.ways.has("unknown") && kind === "unknown") return true;
    const witnesses = new (this.analysis.setup.inPackage?.effort === "glance" ? Suspicions : Witnesses)(
      this.analysis,
      admits,
    );
    const edge = cause?.edges.find((each) => witnesses.holds(each));
    if (edge && !this.ways.has(kind)) this.ways.set(kind, witnesses.chainFrom(edge));
    return edge !== undefined;
  }
}
