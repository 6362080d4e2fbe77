// Tells a call of a dependency's function, and says what is known of it.
import ts from "#typescript";
import { VALIDATES } from "../../../knowledge/packages.js";
import { PATH_PARAMETER } from "../../../knowledge/results/clients.js";
import { PackageIo } from "../../../program/modules/package-io.js";
import { Packages, type CalledFunction } from "../../../program/packages/functions.js";
import { isRaw, Signature } from "../../../program/packages/signatures.js";
import type { Argument, PackageFunction, Reading } from "../../../program/readings.js";
import { ClientCalls } from "../../../program/resolve/client-calls.js";
import { Constants } from "../../../program/resolve/constants.js";
import { Declarations } from "../../../program/resolve/declarations.js";
import { declarationsOf } from "../../../program/resolve/types.js";
import { conditionsAt, partsOf, type Condition } from "../../../program/syntax/conditions.js";
import { isInternal } from "../../../program/syntax/keys.js";
import { spellingOf } from "../../../program/syntax/names.js";
import { isAccess, isAmbient } from "../../../program/syntax/nodes.js";
import { calledName, isDiscarded } from "../../../program/syntax/values.js";
import type { Call, Naming } from "../../model/call.js";
import { isGlobal } from "../../model/values.js";
import type { Run } from "../run.js";
import { effortFor } from "./package-efforts.js";
import { readAlongPath } from "./package-paths.js";

const OVERRIDDEN = "a method that a subclass overrides may be called";

export function packageFunctionAt(run: Run, { named, isNew, nodes }: Call): PackageFunction | undefined {
  const { analysis, summary } = run;
  if (!named || !analysis.setup.reader || summary.isModel) return undefined;
  const { holder } = named;
  const member = memberOf(named);
  const declared = member && analysis.get(Declarations).ofMember(member.access, member.key);
  const keys = [...(holder?.steps.slice(1).map(({ key }) => key) ?? []), ...(named.member ? [named.member.key] : [])];
  const root = holder && isGlobal(holder) && !keys.some(isInternal) ? holder.root.declaration : undefined;
  // A class has one code for a method, while the objects of an interface each have their own.
  const isByValue = root && isAmbient(root) && !(declared && ts.isClassElement(declared));
  const [declaration, path] = isByValue ? [root, keys] : [declared, []];
  const of = declaration && analysis.get(Packages).around(declaration);
  let given: readonly Argument[] | undefined;
  return (
    of && {
      declaration,
      keys: path,
      isNew,
      of,
      // Most calls are not read, and should not cost the types of their arguments.
      get given() {
        return (given ??= nodes?.map((node) => describeArgument(run, node)));
      },
    }
  );
}

function memberOf({ holder, member }: Naming): Naming["member"] {
  return member ?? (holder?.access && { access: holder.access, key: holder.key });
}

function describeArgument({ analysis, types }: Run, node: ts.Expression): Argument {
  const constant = analysis.get(Constants).valueOf(node);
  if (constant !== undefined) return typeof constant === "boolean" ? constant : "other";
  const mayBeRaw = !ts.isFunctionLike(node) && !ts.isObjectLiteralExpression(node) && !isValidated(node);
  return mayBeRaw && types.alternatives(types.of(node)).some(isRaw) ? "raw" : "other";
}

function isValidated(argument: ts.Expression): boolean {
  const name = spellingOf(argument);
  const validates = ({ test, outcome, among }: Condition): boolean =>
    outcome &&
    !among &&
    ts.isCallExpression(test) &&
    VALIDATES.test(calledName(test) ?? "") &&
    test.arguments.some((node) => spellingOf(node) === name);
  return name !== undefined && conditionsAt(argument).flatMap(partsOf).some(validates);
}

/** Absent where the call is not worth reading for this analysis. `into` is `fn` as plain data, which may be kept. */
export function readingFor(
  run: Run,
  fn: PackageFunction,
  call: Call,
): (Reading & { readonly into: PackageFunction }) | undefined {
  const { reader } = run.analysis.setup;
  const effort = effortFor(run, fn, call);
  if (!reader || !effort) return undefined;
  const read = (each: CalledFunction): Reading => run.analysis.get(reader).read(each, effort);
  const into = { ...fn };
  const { model, doubt, thrown } = readAlongPath(run.analysis, into, call.nodes ?? [], read);
  return { into: { ...into, thrown }, model, doubt: doubt ?? (isOnSubclass(run, fn, call) ? OVERRIDDEN : undefined) };
}

function isOnSubclass({ types }: Run, { declaration }: PackageFunction, { named, instance }: Call): boolean {
  const access = named && memberOf(named)?.access;
  if (instance || !access || !isAccess(access) || !ts.isClassElement(declaration)) return instance !== undefined;
  const classes = types.alternatives(types.of(access.expression)).flatMap(declarationsOf);
  return classes.some((node) => ts.isClassLike(node) && !isAmbient(node));
}

/** Of a call that was not read: whether the analysis for faults may still find that it does nothing. */
export function mayYetBeIdle({ analysis }: Run, fn: PackageFunction, { site }: Call): boolean {
  const isMember = ts.isTypeElement(fn.declaration) || (fn.of.isInstalled && ts.isClassElement(fn.declaration));
  if (analysis.purpose !== "changes" || isMember) return false;
  if (!ts.isCallExpression(site) || !isDiscarded(site)) return true;
  const signature = Signature.of(analysis, fn);
  return !signature.isCommand && !signature.givesPromise;
}

/** Whether a function that cannot be followed is taken to do I/O. To give a text or a number at once, it needs the disk. */
export function isOfWorld({ analysis }: Run, fn: PackageFunction, { site, isCallback }: Call): boolean {
  if (!fn.of.isInstalled || analysis.purpose !== "verdicts") return false;
  if (!isCallback && analysis.get(ClientCalls).clientAt(site) !== undefined) return true;
  const signature = Signature.of(analysis, fn);
  const [io, { fileName }] = [analysis.get(PackageIo), fn.declaration.getSourceFile()];
  const takesPath = signature.parameters.some((_, at) => signature.names(at, PATH_PARAMETER));
  if (takesPath && io.isPlainlyBehind(fileName, true)) return true;
  return (signature.isCommand || !signature.arePrimitive(signature.returned)) && io.isPlainlyBehind(fileName, false);
}
