// How much reading a call into a dependency is worth, for the questions that an analysis is there to answer.
import ts from "#typescript";
import { DRAWS_LOTS, PATCHES, READS_DATA } from "../../../knowledge/packages.js";
import { packageFunctionName } from "../../../program/packages/functions.js";
import { Signature } from "../../../program/packages/signatures.js";
import type { Effort, PackageFunction } from "../../../program/readings.js";
import { packageOf } from "../../../program/resolve/provenance.js";
import { declarationsOf } from "../../../program/resolve/types.js";
import { isDiscarded } from "../../../program/syntax/values.js";
import { isAccess, isAmbient, isFunctionLiteral, unwrap } from "../../../program/syntax/nodes.js";
import { fixedUnit } from "../../../program/syntax/variables.js";
import { contentsOf } from "../../heap/contents.js";
import type { Call } from "../../model/call.js";
import { InputTypes } from "../../model/input-types.js";
import { isClosure, isGlobal, NOTHING, type Holder, type Value } from "../../model/values.js";
import type { Run } from "../run.js";

/**
 * Absent where no finding is likely to depend on the call. Short of a verdict, an installed package gets a glance,
 * which is enough for the small utilities that change their arguments, and only a parser or a patcher gets more.
 */
export function effortFor(run: Run, fn: PackageFunction, call: Call): Effort | undefined {
  const { purpose } = run.analysis;
  if (purpose === "verdicts") return "full";
  // No code can be found for the member of an interface.
  if (ts.isTypeElement(fn.declaration)) return undefined;
  if (!fn.of.isInstalled) return purpose === "faults" || handsOverData(run, call, call.self) ? "full" : undefined;
  const name = packageFunctionName(fn);
  const isOfClass = fn.isNew || ts.isClassElement(fn.declaration);
  const takesRawData = purpose === "faults" && (fn.given?.includes("raw") ?? true);
  if (takesRawData && READS_DATA.test(name)) return "full";
  if (!isOfClass && PATCHES.test(name) && handsOverData(run, call, NOTHING)) return "full";
  const mayBeIdle = (): boolean => purpose === "faults" && ts.isCallExpression(call.site) && isDiscarded(call.site);
  const matters =
    takesRawData ||
    (!isOfClass && (mayBeIdle() || DRAWS_LOTS.test(`${fn.of.name} ${name}`) || handsOverData(run, call, NOTHING)));
  return matters && !Signature.of(run.analysis, fn).givesPromise ? "glance" : undefined;
}

/** Whether the callee gets an object that the caller, or anyone else, can look at afterwards. */
function handsOverData(run: Run, { args, spread, nodes }: Call, receivers: Value): boolean {
  return (
    args.some((value, at) => holdsData(run, value, nodes?.[at])) ||
    [receivers, spread ?? NOTHING].some((value) => holdsData(run, value, undefined))
  );
}

function holdsData({ analysis, store, types, unit }: Run, value: Value, node: ts.Expression | undefined): boolean {
  if (value.length === 0 || (node && isFunctionLiteral(node))) return false;
  // An object that a library declares, such as a client or a server, is handed to its plugins in order to be changed.
  const isData = (type: ts.Type): boolean =>
    !types.isPrimitive(type) &&
    types.callSignatures(type).length === 0 &&
    !declarationsOf(type).some((declaration) => isLibraryObject(analysis.program, declaration));
  const isNamed = !!node && (ts.isIdentifier(unwrap(node)) || isAccess(unwrap(node)));
  const isKept = (holder: Holder): boolean => {
    if (holder.kind === "fresh")
      return !isClosure(holder) && (isNamed || !!(holder.traits.lender ?? holder.traits.sharedBy));
    if (isGlobal(holder) && (isAmbient(holder.root.declaration) || fixedUnit(holder.root.declaration))) return false;
    return analysis.get(InputTypes).of(holder, unit)?.some(isData) ?? true;
  };
  if (!contentsOf(store, value, { entersClosures: false }).some(({ holder }) => isKept(holder))) return false;
  // Asked last, since the type of a literal or a call may take the checker long.
  const type = isNamed ? types.of(node) : undefined;
  return !type || types.alternatives(type).some(isData);
}

function isLibraryObject(program: ts.Program, declaration: ts.Node): boolean {
  const isWithMethods =
    ts.isClassLike(declaration) ||
    (ts.isInterfaceDeclaration(declaration) && declaration.members.some(ts.isMethodSignature));
  return isWithMethods && (packageOf(program, declaration.getSourceFile()) ?? "lib.es") !== "lib.es";
}
