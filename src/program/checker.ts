import type ts from "#typescript";

/**
 * The part of the type checker that the plugin may use: what TypeScript 5.4 has and typescript-eslint's `tsgo` backend
 * imitates. That backend throws on others, such as `getRootSymbols`, `getMergedSymbol` and `symbolToString`.
 */
export type Checker = Pick<
  ts.TypeChecker,
  | "getAliasedSymbol"
  | "getApparentType"
  | "getAwaitedType"
  | "getBaseConstraintOfType"
  | "getBaseTypeOfLiteralType"
  | "getBaseTypes"
  | "getContextualType"
  | "getDeclaredTypeOfSymbol"
  | "getExportSpecifierLocalTargetSymbol"
  | "getExportSymbolOfSymbol"
  | "getExportsOfModule"
  | "getIndexInfosOfType"
  | "getIndexTypeOfType"
  | "getNonNullableType"
  | "getPropertiesOfType"
  | "getPropertyOfType"
  | "getResolvedSignature"
  | "getReturnTypeOfSignature"
  | "getShorthandAssignmentValueSymbol"
  | "getSignatureFromDeclaration"
  | "getSignaturesOfType"
  | "getSymbolAtLocation"
  | "getSymbolsInScope"
  | "getTypeArguments"
  | "getTypeAtLocation"
  | "getTypeFromTypeNode"
  | "getTypeOfSymbol"
  | "getTypeOfSymbolAtLocation"
  | "getTypePredicateOfSignature"
  | "getWidenedType"
  | "isArrayLikeType"
  | "isArrayType"
  | "isTupleType"
  | "isTypeAssignableTo"
  | "resolveName"
  | "typeToString"
>;

export function checkerOf(program: ts.Program): Checker {
  return program.getTypeChecker();
}
