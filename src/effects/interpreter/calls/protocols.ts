// The calls that the language makes without being asked: iteration, conversion to text, spreading and `await`.
import ts from "#typescript";
import { inSourceOrder } from "../../../program/resolve/callees.js";
import { oneShotKind } from "../../../program/resolve/one-shot.js";
import {
  accessorKey,
  ANY,
  ASYNC_ITERATOR,
  AWAITED,
  ELEMENT,
  isFailure,
  isIndex,
  ITERATOR,
  REJECTED,
} from "../../../program/syntax/keys.js";
import { unwrap } from "../../../program/syntax/nodes.js";
import { remember } from "../../../support/memo.js";
import { callAt, type Call } from "../../model/call.js";
import { edgeAt } from "../../model/causes.js";
import { InputTypes } from "../../model/input-types.js";
import type { SecondIteration } from "../../model/observations.js";
import type { Use } from "../../model/summary.js";
import {
  isCertain,
  isGlobal,
  isHolder,
  isSingle,
  present,
  unionOf,
  UNKNOWN,
  type Fresh,
  type Holder,
  type Value,
} from "../../model/values.js";
import type { Run } from "../run.js";
import type { Calls } from "./calls.js";
import { classMember } from "./methods.js";

/** On the array of a rest parameter, whose first elements keep their places when it is spread again. */
export const POSITIONAL = "\0positional";
const DRAINED = "\0#drained";
const CLOSED = "\0#closed";
const TEXT_METHODS = ["@@toPrimitive", "toString", "valueOf"];
const GETTER = accessorKey("get", "");

export class Protocols {
  readonly #becomingText = new Set<Holder>();

  constructor(
    private readonly run: Run,
    private readonly calls: Calls,
  ) {}

  await(value: Value, site: ts.Node): Value {
    const { heap, recorder } = this.run;
    recorder.raise(heap.read(value, REJECTED), site);
    return heap.read(value, AWAITED);
  }

  elements(value: Value, use: "drain" | "close", site: ts.Node, node?: ts.Node): Value {
    this.begin(value, site, node);
    const elements = this.next(value, site, node);
    this.finish(value, use, site, node);
    return elements;
  }

  begin(value: Value, site: ts.Node, node: ts.Node | undefined): void {
    this.run.recorder.readState(value, ELEMENT, node ?? site);
    this.noteReuse(value, site, node);
  }

  next(value: Value, site: ts.Node, node: ts.Node | undefined): Value {
    return unionOf(value.filter(isHolder), (holder) => {
      const iterators = this.#callHidden(holder, [ITERATOR, ASYNC_ITERATOR], site, node);
      return iterators ? this.#walk(iterators, site) : this.run.heap.read([holder], ELEMENT);
    });
  }

  /** Charged where the resource is declared, since it is disposed of however the block ends. */
  dispose(value: Value, declaration: ts.VariableDeclaration): void {
    for (const holder of value.filter(isHolder)) {
      const result = this.run.store.maybe(() =>
        this.#callHidden(holder, ["@@dispose", "@@asyncDispose"], declaration, declaration.name),
      );
      if (!result) this.calls.callUnknown(callAt(declaration, [holder], []));
    }
  }

  finish(value: Value, use: "drain" | "close", site: ts.Node, node?: ts.Node): void {
    const { store, summary } = this.run;
    this.#passOn(value, use);
    if (!summary.isModel) this.#useUp(value, site, node);
    const [holder] = value;
    if (value.length !== 1 || !mayBeIterator(holder)) return;
    const mark = summary.causeAt(site, use);
    mark.add(edgeAt(site));
    store.set(holder, use === "drain" ? DRAINED : CLOSED, [mark]);
  }

  use(value: Value, use: Use, site: ts.Node, node?: ts.Node): void {
    if (use !== "text") {
      this.elements(value, use, site, node);
    } else if (value.length > 0 && TEXT_METHODS.some((key) => this.run.sources.hasMember(key))) {
      this.#passOn(value, use);
      for (const holder of value.filter(isHolder)) this.#toText(holder, site, node);
    }
  }

  /** A `toString` that hands its object to a formatter would come round without end. */
  #toText(holder: Holder, site: ts.Node, node: ts.Node | undefined): void {
    if (this.#becomingText.has(holder)) return;
    this.#becomingText.add(holder);
    this.#callHidden(holder, TEXT_METHODS, site, node);
    this.#becomingText.delete(holder);
  }

  /** Runs the first of these methods that the program gives the value, as `+price` runs `valueOf`. */
  callOwn(value: Value, keys: readonly string[], site: ts.Node, node: ts.Node | undefined): void {
    if (value.length === 0 || !keys.some((key) => this.run.sources.hasMember(key))) return;
    for (const holder of value.filter(isHolder)) this.#callHidden(holder, keys, site, node);
  }

  /** Asking a spent iterator for its next value is a reuse too. */
  noteAdvance(value: Value, site: ts.Node): void {
    const callee = ts.isCallExpression(site) ? site.expression : undefined;
    if (!callee || !ts.isPropertyAccessExpression(callee)) return;
    if (callee.name.text === "next") this.noteReuse(value, site, callee.expression);
    if (callee.name.text === "return") this.finish(value, "close", site);
  }

  spread(copy: Fresh, sources: Value, site: ts.Node, node: ts.Expression | undefined): void {
    const { heap, recorder } = this.run;
    recorder.readState(sources, undefined, node ?? site);
    const written = node && unwrap(node);
    heap.spread(copy, sources, !written || ts.isBinaryExpression(written) || ts.isConditionalExpression(written));
    if (!this.run.sources.hasLiteralGetter || this.run.summary.isModel) return;
    for (const source of sources.filter(isHolder)) {
      for (const [key, value] of this.#runGetters(source, site, node)) heap.write([copy], key, value, true);
    }
  }

  spreadOut(list: Value, site: ts.Node, node: ts.Expression | undefined): Pick<Call, "args" | "spread"> {
    const { store } = this.run;
    const [array] = list;
    if (list.length === 1 && array.kind === "fresh" && isCertain(store.get(array, POSITIONAL))) {
      const args = store
        .keysOf(array)
        .filter(isIndex)
        .sort()
        .map((key) => store.get(array, key));
      if (args.every(isCertain)) return { args, spread: present(store.get(array, ELEMENT)) };
    }
    return { args: [], spread: this.elements(list, "drain", site, node) };
  }

  /** Iterating leaves a collection as it was, but advances an iterator and reads a stream. */
  #useUp(value: Value, site: ts.Node, node: ts.Node | undefined): void {
    const { recorder } = this.run;
    for (const holder of value.filter(isHolder)) {
      const { iterator, isOfWorld, sharedBy } = holder.kind === "fresh" ? holder.traits : UNKNOWN;
      if (holder.kind === "fresh" && !isOfWorld && !(iterator && sharedBy)) continue;
      const kinds = this.#typesOf(holder, node).map((type) => oneShotKind(this.run.analysis, type));
      if (kinds.includes("either") && isGlobal(holder))
        this.#useUp(
          this.calls.inputCalls.initialValue(holder, holder.root.declaration).filter((ref) => ref.kind === "fresh"),
          site,
          undefined,
        );
      if (kinds.includes("stream")) {
        recorder.fact("io", edgeAt(site));
        recorder.raise(recorder.fault(site), site);
      } else if (iterator || kinds.includes("iterator")) {
        recorder.mutate([holder], ANY, edgeAt(site, { isDraining: true }));
      }
    }
  }

  /** A spread runs the getters of a literal; those of a class are on its prototype. */
  #runGetters(source: Holder, site: ts.Node, node: ts.Node | undefined): [string, Value][] {
    const { store, types } = this.run;
    const call = callAt(site, [source], []);
    if (source.kind === "fresh") {
      const getters = store.keysOf(source).filter((key) => key.startsWith(GETTER));
      return getters.map((key) => [
        key.slice(GETTER.length),
        this.calls.callValue(present(store.get(source, key)), call),
      ]);
    }
    const properties = this.#typesOf(source, node).flatMap((type) => types.properties(type));
    return properties.flatMap(({ name, declarations = [] }) => {
      const getters = declarations.filter(
        (member) => ts.isGetAccessor(member) && ts.isObjectLiteralExpression(member.parent),
      );
      const targets = getters.map((unit) => ({ unit }));
      return targets.length > 0 ? [[name, this.calls.callResolved({ targets }, call, accessorKey("get", name))]] : [];
    });
  }

  /** Calls the first of these methods that the program gives the holder, if any. */
  #callHidden(holder: Holder, keys: readonly string[], site: ts.Node, node: ts.Node | undefined): Value | undefined {
    const { callees, sources, store, summary, types } = this.run;
    const { calls } = this;
    if (summary.isModel) return undefined;
    const call = callAt(site, [holder], []);
    for (const key of keys.filter((name) => sources.hasMember(name))) {
      const own = present(store.get(holder, key));
      if (own.length > 0) return calls.callValue(own, call);
      const member = classMember(this.run, holder, key, "call");
      if (member) return calls.callResolved(callees.ofDeclaration(member), call, key);
      const isFullyKnown =
        holder.kind === "fresh" &&
        holder !== summary.instance &&
        (holder.traits.rest === "none" || holder.traits.iterator);
      const targets = (isFullyKnown ? [] : this.#typesOf(holder, node))
        .flatMap((receiver) => {
          const symbol = types.property(receiver, key);
          const isOwn = symbol?.declarations?.some((other) => !other.getSourceFile().isDeclarationFile);
          return (symbol && isOwn ? callees.ofSymbol(symbol, { receiver }).targets : undefined) ?? [];
        })
        .filter(({ unit }) => unit);
      if (targets.length > 0) return calls.callResolved({ targets: inSourceOrder(targets) }, call, key);
    }
    return undefined;
  }

  #typesOf(holder: Holder, node: ts.Node | undefined): readonly ts.Type[] {
    const { analysis, types, unit } = this.run;
    const declared = holder.kind === "input" ? analysis.get(InputTypes).of(holder, unit) : undefined;
    const isTelling = declared?.every(({ flags }) => !(flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)));
    const all = declared && isTelling ? declared : types.alternatives(node && types.of(node));
    return all.filter((type) => !types.isPrimitive(type));
  }

  /** The elements of what an iterator method returned, which may be a hand-written iterator. */
  #walk(iterators: Value, site: ts.Node): Value {
    const { heap } = this.run;
    return unionOf(iterators.filter(isHolder), (iterator) => {
      const steps = this.#callHidden(iterator, ["next"], site, undefined);
      if (!steps) this.#useUp([iterator], site, undefined);
      return steps ? heap.read(heap.read(steps, AWAITED), "value") : heap.read([iterator], ELEMENT);
    });
  }

  /** Each caller knows better what an input is. */
  #passOn(value: Value, use: Use): void {
    const { summary } = this.run;
    for (const input of value) {
      if (input.kind !== "input" || isGlobal(input) || isFailure(input.key)) continue;
      // Further in, the declared type has told what there is to tell.
      if (input.depth > 1 && !summary.isModel) continue;
      if (input.depth === 1 && input.key !== ELEMENT && (use === "text" || input.isTooDeep)) continue;
      if (input.depth > 0 && !summary.uses?.has(input) && (summary.uses?.size ?? 0) >= summary.budget.deferredCalls)
        continue;
      const uses = remember((summary.uses ??= new Map()), input, () => new Set<Use>());
      if (!uses.has(use)) summary.size++;
      uses.add(use);
    }
  }

  /** `inCallee` is the second iteration, where a callee makes both. */
  noteReuse(value: Value, site: ts.Node, node: ts.Node | undefined, inCallee?: SecondIteration): void {
    const { store, summary } = this.run;
    const [holder] = value;
    if (value.length !== 1 || !isHolder(holder) || summary.isModel) return;
    const [drained] = present(store.get(holder, DRAINED));
    const mark = drained ?? present(store.get(holder, CLOSED))[0];
    if (mark?.kind !== "cause") return;
    (summary.observations.reuses ??= new Map()).set(site, {
      unit: summary.unit,
      site,
      node,
      holder,
      earlier: mark.edges[0].site,
      wasDrained: !!drained,
      inCallee,
    });
  }
}

function mayBeIterator(ref: Value[number]): ref is Holder {
  return isSingle(ref) && (ref.kind === "input" || ref.traits.iterator !== undefined || ref.traits.rest !== "none");
}
