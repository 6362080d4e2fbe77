import ts from "#typescript";
import type { Entry } from "../../../knowledge/library.js";
import type { Target } from "../../../program/resolve/callees.js";
import { Constants } from "../../../program/resolve/constants.js";
import { Declarations } from "../../../program/resolve/declarations.js";
import { KnownFunctions } from "../../../program/resolve/known-functions.js";
import { packageOf } from "../../../program/resolve/provenance.js";
import { ANY, ELEMENT, literalKey } from "../../../program/syntax/keys.js";
import { initializerOf, unwrap } from "../../../program/syntax/nodes.js";
import { declaredName } from "../../../program/syntax/units.js";
import { isStatefulRegExp } from "../../../program/syntax/values.js";
import { argumentAt, callAt, edgeOf, type Call } from "../../model/call.js";
import { isGlobal, NOTHING, union, type Ref, type Traits, type Value } from "../../model/values.js";
import type { Run } from "../run.js";
import type { Calls } from "./calls.js";

const STATEFUL: Partial<Traits> = { isStatefulRegExp: true };
const COLLECTIONS: ReadonlyMap<unknown, Partial<Traits>> = new Map(
  ["Map", "Set"].map((builtIn) => [builtIn, { builtIn, rest: "none" }]),
);

/** Applies an entry of the knowledge tables, with the behaviour that depends on how the call is written. */
export class Natives {
  constructor(
    private readonly run: Run,
    private readonly calls: Calls,
  ) {}

  callKnown(entry: Entry, call: Call, target: Target): Value {
    if (entry.callback && !call.isCallback) this.run.recorder.observer?.takesCallback?.(entry, call);
    if (entry.native === "call" || entry.native === "apply") return this.#forward(call, entry.native);
    if (entry.native === "bind") return this.#bind(call);
    if (entry.native === "assign" && this.#assign(call)) return call.args[0];
    if (entry.native === "stateful-regexp") this.#advanceRegExp(call);
    if (entry.native === "to-json") this.#toJson(call);
    if (entry.native === "set-path") this.#setPath(call);
    return this.calls.invokeModel(entry.model, call, {
      isTrusted: target.isTrusted,
      cannotFail: this.#isAccepted(entry, call),
      result: call.isNew || ts.isCallExpression(call.site) ? this.#resultTraits(call, target) : undefined,
    });
  }

  /** Applies the entry for a property, if it has one. `site` is the access, or the assignment to it. */
  callAccessor(kind: "get" | "set", holders: Value, key: string, access: ts.Node, site: ts.Node): void {
    const { analysis, summary } = this.run;
    const entry = summary.isModel ? undefined : analysis.get(KnownFunctions).accessorAt(access, key, kind);
    const nodes = kind === "set" && ts.isBinaryExpression(site) ? [site.right] : undefined;
    // What `+=` stores begins with the value that was accepted before.
    const isAppended = nodes && (site as ts.BinaryExpression).operatorToken.kind === ts.SyntaxKind.PlusEqualsToken;
    if (entry && !isAppended) this.callKnown(entry, { ...callAt(site, holders, []), nodes }, {});
  }

  #resultTraits(call: Call, { declaration }: Target): Partial<Traits> | undefined {
    if (!declaration || !ts.isVariableDeclaration(declaration) || call.instance) return undefined;
    if (packageOf(this.run.analysis.program, declaration.getSourceFile()) !== "lib.es") return undefined;
    return call.nodes && isStatefulRegExp(call.site) ? STATEFUL : COLLECTIONS.get(declaredName(declaration));
  }

  #forward(call: Call, how: "call" | "apply"): Value {
    const self = argumentAt(call, 0);
    const rest =
      how === "call"
        ? { args: call.args.slice(1), spread: call.spread, nodes: call.nodes?.slice(1) }
        : { ...this.calls.protocols.spreadOut(argumentAt(call, 1), call.site, undefined), nodes: undefined };
    return this.calls.callValue(call.self, { ...call, self, ...rest });
  }

  #bind(call: Call): Value {
    const bound = call.args
      .slice(1)
      .map((_, index) => `p${index}, `)
      .join("");
    const model = `function (self, ${bound}) { const f = this; return (...args) => f.call(self, ${bound}...args); }`;
    return this.calls.invokeModel(model, call);
  }

  /** On one new object, later sources replace what earlier ones gave. */
  #assign(call: Call): boolean {
    const [targets = NOTHING, ...sources] = call.args;
    const [target] = targets;
    if (targets.length !== 1 || target.kind !== "fresh" || target.isMany || call.spread) return false;
    this.run.recorder.mutate(targets, ANY, edgeOf(call));
    for (const [index, source] of sources.entries()) {
      this.calls.protocols.spread(target, source, call.site, call.nodes?.[index + 1]);
    }
    return true;
  }

  #advanceRegExp(call: Call): void {
    this.run.recorder.mutate(
      call.self.filter((ref) => this.#isStateful(ref)),
      "lastIndex",
      edgeOf(call),
    );
  }

  #isStateful(ref: Ref): boolean {
    if (ref.kind !== "input") return ref.kind === "fresh" && ref.traits.isStatefulRegExp === true;
    if (isGlobal(ref)) {
      const initial = this.calls.inputCalls.initialValue(ref, ref.root.declaration);
      if (initial.some((value) => value.kind === "fresh" && value.traits.isStatefulRegExp)) return true;
    }
    const member = ref.access && this.run.analysis.get(Declarations).ofMember(ref.access, ref.key);
    const initializer = member && initializerOf(member);
    return initializer !== undefined && isStatefulRegExp(unwrap(initializer));
  }

  #toJson({ args: [value = NOTHING], nodes, site }: Call): void {
    const { heap, sources } = this.run;
    if (!sources.hasMember("toJSON")) return;
    this.calls.protocols.callOwn(value, ["toJSON"], site, nodes?.[0]);
    this.calls.protocols.callOwn(heap.read(value, ANY), ["toJSON"], site, undefined);
  }

  #setPath(call: Call): void {
    const { heap, recorder } = this.run;
    const root = argumentAt(call, 0);
    const keys = call.nodes?.[1] && pathKeys(unwrap(call.nodes[1]));
    const holders = keys
      ? keys.slice(0, -1).reduce((value, key) => heap.read(value, key), root)
      : union(root, heap.readBelow(root, [ANY]));
    const key = keys?.at(-1) ?? ANY;
    recorder.mutate(holders, key, edgeOf(call));
    heap.write(holders, key, argumentAt(call, 2), true);
  }

  #isAccepted({ accepts, worstTexts }: Entry, { nodes, spread }: Call): boolean {
    if (!accepts || !nodes || spread) return false;
    const constants = this.run.analysis.get(Constants);
    return (worstTexts ?? [undefined]).every((worstText) => {
      const samples = nodes.map((node) => constants.sampleOf(node, worstText));
      if (samples.includes(undefined)) return false;
      try {
        accepts(...(samples as never[]));
        return true;
      } catch {
        return false;
      }
    });
  }
}

/** The keys in `"a.b[0]"` or `["a", name]`. */
function pathKeys(node: ts.Expression): string[] | undefined {
  if (ts.isStringLiteralLike(node)) return node.text.split(/[.[\]]+/).filter(Boolean);
  if (ts.isNumericLiteral(node)) return [ELEMENT];
  if (!ts.isArrayLiteralExpression(node) || node.elements.some(ts.isSpreadElement)) return undefined;
  return node.elements.map((element) => literalKey(element) ?? ANY);
}
