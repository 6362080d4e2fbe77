import ts from "#typescript";
import { isPrimitiveAnnotation } from "../../program/syntax/annotations.js";
import { AWAITED, ELEMENT, REJECTED } from "../../program/syntax/keys.js";
import { hasModifier, isFunction } from "../../program/syntax/nodes.js";
import { remember } from "../../support/memo.js";
import type { Heap } from "../heap/heap.js";
import { NOTHING, PROMISE, union, type Ref, type Traits, type Value } from "../model/values.js";
import type { Exporter } from "./exporter.js";
import type { Recorder } from "./recorder.js";
import type { SummaryBuilder } from "./summary-builder.js";

const GENERATOR: Traits = { rest: "library", iterator: "closes" };

/** Gathers what a unit returns, yields and throws, at each of the places where it is left. */
export class Exits {
  #returned = NOTHING;
  #yielded = NOTHING;
  #handedOut = NOTHING;
  #hasExited = false;

  constructor(
    private readonly summary: SummaryBuilder,
    private readonly heap: Heap,
    private readonly recorder: Recorder,
    private readonly exporter: Exporter,
  ) {}

  exit(value: Value, site: ts.Node): void {
    const { exporter, heap, recorder, summary } = this;
    const { unit } = summary;
    const result = summary.instance ? union([summary.instance], value) : value;
    recorder.observer?.exit?.(result);
    if (ts.isSourceFile(unit)) return;
    for (const fault of heap.rejectionsOf(result)) this.#noteRejection(fault, site);

    if (!isFunction(unit) || !isPrimitiveAnnotation(unit.type))
      this.#returned = union(this.#returned, exporter.take(result, true));
    exporter.take(this.#handedOut);
    exporter.takeStores(false, !this.#hasExited);
    this.#hasExited = true;
  }

  exitByThrow(): void {
    this.recorder.observer?.exit?.();
    this.exporter.takeStores(true, false);
  }

  /** What a callback was given may be looked at again after this function has returned. */
  keepExported(value: Value): void {
    this.#handedOut = union(
      this.#handedOut,
      value.filter((ref) => ref.kind === "fresh"),
    );
  }

  yield(value: Value): void {
    this.recorder.observer?.exit?.(value);
    this.#yielded = union(this.#yielded, this.exporter.take(value, true));
  }

  /** A generator's exceptions are charged to its call, as its effects are. */
  publish(): void {
    const { recorder, summary } = this;
    const { unit } = summary;
    const isGenerator = (unit as Partial<ts.FunctionDeclaration>).asteriskToken !== undefined;
    const isAsync = !isGenerator && isFunction(unit) && hasModifier(unit, ts.SyntaxKind.AsyncKeyword);
    for (const [fault, site] of recorder.uncaught) {
      if (isAsync) this.#noteRejection(fault, site);
      if (isAsync || summary.thrown.has(fault)) continue;
      summary.size++;
      summary.thrown.set(fault, site);
    }
    const result = isGenerator
      ? this.#wrap(GENERATOR, { [ELEMENT]: this.#yielded })
      : isAsync
        ? this.#wrap(PROMISE, { [AWAITED]: this.#returned, [REJECTED]: [...recorder.uncaught.keys()] })
        : this.#returned;
    if (result.length > 0) summary.result = summary.grow(summary.result, result);
  }

  #noteRejection(fault: Ref, site: ts.Node): void {
    const rejected = (this.summary.rejected ??= new Map());
    if (fault.kind === "cause" && !rejected.has(fault)) rejected.set(fault, site);
  }

  #wrap(traits: Traits, contents: Readonly<Record<string, Value>>): Value {
    const { summary } = this;
    const object = summary.objectAt(summary.unit, "result", traits);
    const slots = remember(summary.contents, object, () => new Map<string, Value>());
    for (const [key, value] of Object.entries(contents)) slots.set(key, summary.grow(slots.get(key), value));
    return [object];
  }
}
