import ts from "#typescript";
import { keptFindings, reusesIn, type Reuse } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { KnownFunctions } from "../../program/resolve/known-functions.js";
import { Types } from "../../program/resolve/types.js";
import { consumingUnits } from "../../program/syntax/consumption.js";
import { isFunctionLiteral, isWithin, walk } from "../../program/syntax/nodes.js";
import { loopAround } from "../../program/syntax/statements.js";
import { receiverOf } from "../../program/syntax/values.js";
import { variableOf } from "../../program/syntax/variables.js";

export interface IteratorReuse extends Pick<Reuse, "site" | "node" | "earlier" | "wasDrained"> {
  readonly inCallee: Pick<Reuse, "unit" | "site"> | undefined;
  readonly isBody: boolean;
}

/** The places in a file where a one-shot iterator, or a body, is consumed after it was drained or closed. */
export function iteratorReusesIn(analysis: Analysis, file: ts.SourceFile): IteratorReuse[] {
  return [...consumingUnits(file)].flatMap((unit) =>
    keptFindings(analysis, iteratorReusesIn, unit, () =>
      reusesIn(analysis, unit)
        .flatMap((reuse) => seenFromCallback(analysis, reuse) ?? [])
        .map((reuse) => ({ ...reuse, node: reuse.node ?? bodyReadAt(analysis, reuse.site) }))
        .filter((reuse) => isMistake(analysis, reuse))
        .map(({ site, node, earlier, wasDrained, inCallee }) => ({
          site,
          node,
          earlier,
          wasDrained,
          inCallee: inCallee && { unit: inCallee.unit, site: inCallee.site },
          isBody: hasBody(analysis, node),
        })),
    ),
  );
}

function isMistake(analysis: Analysis, reuse: Reuse): boolean {
  const { inCallee, wasDrained } = reuse;
  // A callee that knows its parameter to be an iterator has the report.
  if (inCallee && isMistake(analysis, inCallee)) return false;
  if (hasBody(analysis, reuse.node ?? bodyReadAt(analysis, reuse.site)))
    return !/\bbodyUsed\b/.test(reuse.unit.getText());
  const kind = iteratorKind(analysis, reuse);
  return kind === "closes" || (kind === "stays-open" && wasDrained);
}

function hasBody(analysis: Analysis, node: ts.Node | undefined): boolean {
  const types = analysis.get(Types);
  return node !== undefined && types.property(types.of(node), "bodyUsed") !== undefined;
}

function bodyReadAt(analysis: Analysis, site: ts.Node): ts.Node | undefined {
  const receiver = ts.isCallExpression(site) ? receiverOf(site) : undefined;
  return hasBody(analysis, receiver) ? receiver : undefined;
}

/** Finds the iterator in the inline callback that consumes it. Absent where one run of that callback is all there is. */
function seenFromCallback(analysis: Analysis, reuse: Reuse): Reuse | undefined {
  const { earlier, node, site } = reuse;
  if (node || !ts.isCallOrNewExpression(site) || bodyReadAt(analysis, site)) return reuse;
  if (earlier === site && !loopAround(site) && !callsBackRepeatedly(analysis, site)) return undefined;
  const types = analysis.get(Types);
  const captured: ts.Node[] = [];
  for (const callback of site.arguments?.filter(isFunctionLiteral) ?? []) {
    walk(callback.body, (inner) => {
      const declaration = variableOf(inner)?.declaration;
      const isCaptured = declaration && !isWithin(declaration, callback);
      if (isCaptured && types.property(types.of(inner), "next")) captured.push(inner);
    });
  }
  const [use] = captured;
  if (!use || captured.some((other) => other.getText() !== use.getText())) return reuse;
  return { ...reuse, node: use, site: use, earlier: earlier === site ? use : earlier };
}

/** A known function that is given a collection calls back for each element; `then` and `withLock` call back once. */
function callsBackRepeatedly(analysis: Analysis, call: ts.CallExpression | ts.NewExpression): boolean {
  if (!ts.isCallExpression(call) || !analysis.get(KnownFunctions).entryAt(call)) return false;
  const types = analysis.get(Types);
  return [receiverOf(call), call.arguments.at(0)].some((node) => node && types.property(types.of(node), "@@iterator"));
}

function iteratorKind(analysis: Analysis, { iterator, path, node }: Reuse): "closes" | "stays-open" | undefined {
  if (iterator) return iterator;
  const types = analysis.get(Types);
  const declared = path?.types;
  const mayBeOneShot = (type: ts.Type): boolean => types.property(type, "next") !== undefined;
  if (declared && !declared.some(mayBeOneShot)) return undefined;
  const objects = (node ? types.alternatives(types.of(node)) : (declared ?? [])).filter(
    (type) => !types.isPrimitive(type),
  );
  // A class with a `next` of its own may still start again each time it is iterated.
  const isBuiltIn = (type: ts.Type): boolean =>
    types
      .property(type, "next")
      ?.declarations?.every((next) => analysis.program.isSourceFileDefaultLibrary(next.getSourceFile())) ?? false;
  if (objects.length === 0 || !objects.every(isBuiltIn)) return undefined;
  return objects.every((type) => /^(Async)?Generator$/.test(type.getSymbol()?.name ?? "")) ? "closes" : "stays-open";
}
