// Arguments that nobody holds on to: a literal that is written in the call, or what a framework made for a handler.
import ts from "#typescript";
import type { AccessPath } from "../../effects/queries/index.js";
import type { Analysis } from "../../program/analysis.js";
import { Consumers } from "../../program/modules/consumers.js";
import { Implementations } from "../../program/resolve/implementations.js";
import { References } from "../../program/resolve/references.js";
import { memberKey } from "../../program/syntax/keys.js";
import {
  hasModifier,
  initializerOf,
  isCall,
  isCallee,
  rootOf,
  unwrap,
  withWrappers,
} from "../../program/syntax/nodes.js";
import { holderOf } from "../../program/syntax/units.js";
import { alternativesOf } from "../../program/syntax/values.js";
import { rootDeclaration, variableOf } from "../../program/syntax/variables.js";

const TEST_FILE = /\.(test|spec)\.|\/(__tests__|tests?)\//;

/** Whether every call of an application's function passes such an argument, so that no caller can see the change. */
export function getsOnlyThrowaways(analysis: Analysis, path: AccessPath): boolean {
  const { unit, index, parameter } = path;
  if (!parameter || index === undefined) return false;
  if (isSuppliedByFramework(parameter)) return true;
  if (analysis.get(Consumers).mayImport(unit.getSourceFile())) return false;
  const references = analysis.get(References);
  const declarations = [holderOf(unit), ...analysis.get(Implementations).signaturesOf(unit)];
  const folder = analysis.program.getCurrentDirectory();
  // A test says nothing of how the function is used in earnest.
  const uses = declarations
    .flatMap((declaration) => references.to(declaration))
    .filter((use) => !TEST_FILE.test(use.getSourceFile().fileName.replace(folder, "")));
  const passesThrowaway = (use: ts.Node): boolean => {
    const call = withWrappers(use).parent;
    if (!isCallee(use) || !isCall(call) || call.arguments?.some(ts.isSpreadElement)) return false;
    const given = call.arguments?.at(index) ?? (parameter as ts.ParameterDeclaration).initializer;
    return given === undefined || isThrowaway(given, path.steps);
  };
  return uses.length > 0 && uses.every(passesThrowaway);
}

/** As `@Body() data` is, and all that the constructor of a decorated class is injected with. */
function isSuppliedByFramework(parameter: ts.Node): boolean {
  const hosts = ts.isConstructorDeclaration(parameter.parent) ? [parameter, parameter.parent.parent] : [parameter];
  return hosts.some((host) => hasModifier(host, ts.SyntaxKind.Decorator));
}

/** `steps` lead from the argument to the object that is changed. */
function isThrowaway(expression: ts.Expression, steps: AccessPath["steps"]): boolean {
  return alternativesOf(unwrap(expression))
    .map(unwrap)
    .every((value) => {
      if (ts.isArrayLiteralExpression(value)) return steps.length === 0 || value.elements.length === 0;
      if (ts.isObjectLiteralExpression(value)) return steps.length === 0 || holdsThrowaway(value, steps);
      const declaration = variableOf(rootOf(value))?.declaration;
      const root = declaration && rootDeclaration(declaration);
      return (
        root !== undefined &&
        ts.isParameter(root) &&
        !ts.isConstructorDeclaration(root.parent) &&
        isSuppliedByFramework(root)
      );
    });
}

function holdsThrowaway({ properties }: ts.ObjectLiteralExpression, [key, ...rest]: AccessPath["steps"]): boolean {
  if (key === undefined) return false;
  const source = properties.findLast((member) => ts.isSpreadAssignment(member) || memberKey(member.name) === key);
  const value = source && initializerOf(source);
  return source === undefined || (value !== undefined && isThrowaway(value, rest));
}
