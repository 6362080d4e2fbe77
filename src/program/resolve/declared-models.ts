// Models of what tags and settings say of a function.
import ts from "#typescript";
import { hasModifier, initializerOf } from "../syntax/nodes.js";
import { tagsOf } from "../syntax/tags.js";
import { declaredName, parametersOf, type Unit } from "../syntax/units.js";
import { modelUnit } from "./models.js";

export interface Claims {
  readonly isPure?: boolean;
  readonly isImpure?: boolean;
  readonly throws?: boolean;
  /** What to call the keeper of its result, where callers only borrow that. */
  readonly lender?: string;
}

/** What the `@mutates` tags of a declaration name. */
export interface DeclaredChanges {
  readonly parameters: readonly ts.ParameterDeclaration[];
  readonly changesThis: boolean;
}

const NO_CHANGES: DeclaredChanges = { parameters: [], changesThis: false };

export function declaredChangesOf(declaration: ts.Node): DeclaredChanges {
  const names = tagsOf(declaration).mutates.map(({ name }) => name);
  return {
    parameters: parametersOf(signatureOf(declaration)).filter((each) =>
      names.some((name) => name === declaredName(each)),
    ),
    changesThis: names.includes("this"),
  };
}

/** For a declaration with no body, where its tags vouch for it. */
export function taggedModel(declaration: ts.Node): Unit | undefined {
  const { pure, assumePure, impure, mutates } = tagsOf(declaration);
  // A value that is computed can be looked into, so `@pure` on it is not taken on trust.
  const isVouched = assumePure || impure || mutates.length > 0 || (pure && !initializerOf(declaration));
  return isVouched ? declaredModel(declaredChangesOf(declaration)) : undefined;
}

/** With no body to read, it may call any function that it is given, and return anything. */
export function declaredModel({ parameters, changesThis } = NO_CHANGES): Unit {
  const mutated = parameters.map((parameter) => parametersOf(parameter.parent).indexOf(parameter));
  const names = Array.from({ length: Math.max(-1, ...mutated) + 1 }, (_, index) => `p${index}`);
  const changes = [...mutated.map((index) => names[index]), ...(changesThis ? ["this"] : [])];
  const statements = [
    ...changes.map((name) => `mutate(${name});`),
    ...[...names, "args[i]"].map((name) => `${name}(unknown(), unknown());`),
  ];
  return modelUnit(`function (${[...names, "...args"].join(", ")}) { ${statements.join(" ")} return unknown(); }`);
}

/** To say that a function which gives a promise throws is to say that the promise rejects. */
export function extraModel({ isImpure, throws, lender }: Claims, code?: ts.Node): Unit | undefined {
  if (!isImpure && !throws && lender === undefined) return undefined;
  const isAsync = throws && code !== undefined && givesPromise(code);
  const parts = [isImpure && "io();", throws && !isAsync && "fail();"];
  const rejection = isAsync ? "(async () => { fail(); })()" : "0";
  const result = lender === undefined ? rejection : `borrowed("cache", "${lender}", ${rejection})`;
  return modelUnit(`() => { ${parts.filter(Boolean).join(" ")} return ${result}; }`);
}

function givesPromise(code: ts.Node): boolean {
  if (hasModifier(code, ts.SyntaxKind.AsyncKeyword)) return true;
  const { type: returned } = signatureOf(code) as Partial<ts.SignatureDeclaration>;
  return !!returned && ts.isTypeReferenceNode(returned) && /Promise(Like)?$/.test(returned.typeName.getText());
}

/** The declaration itself, or the function type of a variable or a property. */
function signatureOf(declaration: ts.Node): ts.Node {
  const { type } = declaration as Partial<ts.PropertySignature>;
  return type && ts.isFunctionTypeNode(type) && !ts.isFunctionLike(declaration) ? type : declaration;
}
