// What a library's declarations say of a callback that it calls where the analysis cannot see.
import ts from "#typescript";
import type { Types } from "../../program/resolve/types.js";
import { findAll, isAmbient, unwrap, withWrappers } from "../../program/syntax/nodes.js";
import { declaredName, holderOf, isInlineCallback, parameterAt, type Unit } from "../../program/syntax/units.js";
import { calledName } from "../../program/syntax/values.js";

export interface CallbackContract {
  /** The parameter's type is generic, so it is the program's own data and not the library's. */
  readonly passesData: boolean;
  /** It is given a state and gives the next. */
  readonly isUpdater: boolean;
  /** It is given a form's values, which Formik, Mantine and others keep as their state. */
  readonly isSubmitHandler: boolean;
}

/** There is none for a function that is not written in a library's call or options, or that the library only wraps. */
export function callbackContractOf(types: Types, unit: Unit, index: number | undefined): CallbackContract | undefined {
  if (index === undefined || !(isInlineCallback(unit) || ts.isObjectLiteralElement(holderOf(unit)))) return undefined;
  const signatures = types.expectedSignaturesOf(unit);
  const call = ts.isCallExpression(unit.parent) ? unit.parent : undefined;
  const name = call ? calledName(call) : declaredName(holderOf(unit));
  if (name !== "onSubmit" && wrapperOf(types, unit)) return undefined;
  if (signatures.length === 0) {
    const isSetter = call?.arguments[0] === unit && /^set[A-Z]/.test(name ?? "");
    return call && { passesData: false, isUpdater: isSetter && index === 0, isSubmitHandler: false };
  }
  const declared = signatures.filter(({ declaration }) => declaration && isAmbient(declaration));
  if (declared.length === 0) return undefined;
  const generic = declared.filter(
    ({ declaration }) => typeParametersIn(types, parameterAt(declaration as ts.Node, index)?.type).length > 0,
  );
  // The first parameter of a fold is an accumulator, whose seed the call made.
  const isFold = call !== undefined && /^(scan|reduce|reduceRight|fold)$/.test(name ?? "");
  const isUpdater = index === 0 && !isFold && generic.some((signature) => givesNextState(types, signature));
  // A response that was fetched as `any` is nobody's state.
  const parameter = parameterAt(unit, index);
  const passesData = generic.length > 0 && !((types.of(parameter ?? unit)?.flags ?? 0) & ts.TypeFlags.Any);
  return { passesData, isUpdater, isSubmitHandler: passesData && index === 0 && name === "onSubmit" };
}

/** The call that makes another function of this one, as `useCallback`, `debounce` and `curry` do. */
export function wrapperOf(types: Types, unit: Unit): ts.CallExpression | undefined {
  const { parent } = ts.isExpression(unit) ? withWrappers(unit) : { parent: undefined };
  if (!parent || !ts.isCallExpression(parent) || unwrap(parent.arguments[0] ?? parent) !== unit) return undefined;
  const holder = withWrappers(parent).parent;
  const isHeld = ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder) || ts.isExportAssignment(holder);
  const isKept = isHeld || wrapperOf(types, parent) !== undefined;
  return isKept && types.callSignatures(types.of(parent)).length > 0 ? parent : undefined;
}

function givesNextState(types: Types, signature: ts.Signature): boolean {
  const declaration = signature.declaration as ts.SignatureDeclaration;
  const [given, returned] = [parameterAt(declaration, 0)?.type, declaration.type].map((type) =>
    typeParametersIn(types, type),
  );
  if (returned.some((parameter) => given.includes(parameter))) return true;
  // `Updater<Input, Output>` has two names for the state. A function such as `map<T, R>` infers its second.
  const isInferred = returned.every(({ declarations }) =>
    declarations?.some(({ parent }) => ts.isFunctionLike(parent)),
  );
  return !isInferred && /update/i.test(ts.findAncestor(declaration, ts.isTypeAliasDeclaration)?.name.text ?? "");
}

function typeParametersIn(types: Types, annotation: ts.Node | undefined): ts.Symbol[] {
  return findAll(annotation ? [annotation] : [], ts.isTypeReferenceNode)
    .flatMap(({ typeName }) => types.symbolAt(typeName) ?? [])
    .filter(({ flags }) => flags & ts.SymbolFlags.TypeParameter);
}
