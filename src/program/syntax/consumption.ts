import ts from "#typescript";
import { isPrimitiveAnnotation } from "./annotations.js";
import { isAccess, nodesOf, rootOf, unwrap } from "./nodes.js";
import { holdsPrimitive } from "./shared-state.js";
import { unitAround, unitsAround, type Unit } from "./units.js";
import { fixedUnit, variableOf } from "./variables.js";

const { SyntaxKind } = ts;

/** The units of a file that may iterate a value twice, judged by syntax: they iterate or pass on something that is kept. */
export function consumingUnits(file: ts.SourceFile): Set<Unit> {
  const units = new Set<Unit>();
  for (const node of nodesOf(file)) {
    for (const operand of consumedBy(node)) {
      const owner = keeperOf(operand, ts.isCallOrNewExpression(node));
      if (!owner) continue;
      const unit = unitAround(node);
      // A function around it, up to the one that has the variable, may call this one twice.
      for (const outer of unit === owner ? [unit] : [unit, ...unitsAround(unit)]) {
        units.add(outer);
        if (outer === owner) break;
      }
    }
  }
  return units;
}

function consumedBy(node: ts.Node): readonly (ts.Expression | undefined)[] {
  switch (node.kind) {
    case SyntaxKind.ForOfStatement:
    case SyntaxKind.SpreadElement:
    case SyntaxKind.YieldExpression:
      return [(node as ts.YieldExpression).expression];
    case SyntaxKind.ArrayBindingPattern:
      return [(node.parent as ts.VariableDeclaration).initializer];
    case SyntaxKind.BinaryExpression:
      return ts.isArrayLiteralExpression((node as ts.BinaryExpression).left)
        ? [(node as ts.BinaryExpression).right]
        : [];
    case SyntaxKind.CallExpression:
    case SyntaxKind.NewExpression: {
      const { expression, arguments: args = [] } = node as ts.NewExpression;
      return [isAccess(expression) ? expression.expression : undefined, ...args];
    }
    default:
      return [];
  }
}

/** The unit that holds the value of an expression for a second use, unless that value is surely no iterator. */
function keeperOf(operand: ts.Expression | undefined, isInCall: boolean): Unit | undefined {
  const value = operand && unwrap(operand);
  if (!value || ts.isFunctionLike(value) || ts.isLiteralExpression(value)) return undefined;
  const root = rootOf(value);
  const isWhole = root === value;
  // What a call gives another call is as good as new, unless a callee iterates it twice.
  if (!ts.isIdentifier(root)) return unitAround(root);
  const variable = variableOf(root);
  if (!variable) return undefined;
  const { declaration } = variable;
  const { type } = declaration as ts.ParameterDeclaration;
  const isArray = isWhole && type !== undefined && (ts.isArrayTypeNode(type) || ts.isFunctionTypeNode(type));
  const isModule = isInCall && isWhole && ts.isNamespaceImport(declaration);
  const isNone = isArray || isModule || isPrimitiveAnnotation(type) || holdsPrimitive(declaration);
  return isNone || (isWhole && fixedUnit(declaration)) ? undefined : variable.owner;
}
