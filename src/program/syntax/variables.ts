import ts from "#typescript";
import { addToGroup, groupBy, weakly } from "../../support/memo.js";
import {
  encloses,
  idOf,
  isElision,
  isFunction,
  isFunctionLiteral,
  isWithin,
  unwrap,
  walk,
  withWrappers,
} from "./nodes.js";
import { unitAround, type Unit } from "./units.js";

const { SyntaxKind } = ts;

export class Variable {
  #key: string | undefined = undefined;

  constructor(
    readonly name: string,
    readonly declaration: ts.Node,
    readonly owner: Unit,
    /** Declared directly in a file or a namespace, so that one instance serves the program. */
    readonly isModuleLevel: boolean,
  ) {}

  /** @assumePure made once, and late, so that the declaration can first inherit its id. Tells it from other variables. */
  get key(): string {
    return (this.#key ??= `${this.name}@${idOf(this.declaration)}`);
  }
}

type Scope = ReadonlyMap<string, Variable>;

/** Resolves a name within its file, without the checker. An import is a variable; a global or any other node is none. */
export function variableOf(identifier: ts.Node | undefined): Variable | undefined {
  if (!identifier || !ts.isIdentifier(identifier)) return undefined;
  const name = identifier.text;
  for (let node: ts.Node | undefined = identifier.parent; node; node = node.parent) {
    if (!opensScope(node)) continue;
    const variable = scopeOf(node).get(name);
    if (variable) return variable;
  }
  return undefined;
}

function opensScope(node: ts.Node): boolean {
  switch (node.kind) {
    case SyntaxKind.Block:
    case SyntaxKind.SourceFile:
    case SyntaxKind.ModuleBlock:
    case SyntaxKind.CaseBlock:
    case SyntaxKind.CatchClause:
    case SyntaxKind.ForStatement:
    case SyntaxKind.ForInStatement:
    case SyntaxKind.ForOfStatement:
    case SyntaxKind.Constructor:
    case SyntaxKind.ClassExpression:
    case SyntaxKind.ClassStaticBlockDeclaration:
      return true;
    default:
      return isFunction(node);
  }
}

const scopeOf = weakly((node: ts.Node): Scope => {
  const scope = new Map<string, Variable>();
  const isModuleLevel = ts.isSourceFile(node) || ts.isModuleBlock(node);
  for (const declaration of declarationsIn(node)) {
    const { name } = declaration;
    if (!name || !ts.isIdentifier(name)) continue;
    const earlier = scope.get(name.text);
    // Overloads and merged namespaces give way to the declaration that has the code.
    if (earlier && !isFunction(declaration) && !ts.isModuleDeclaration(earlier.declaration)) continue;
    scope.set(name.text, new Variable(name.text, declaration, unitAround(declaration), isModuleLevel));
  }
  return scope;
});

function declarationsIn(node: ts.Node): ts.NamedDeclaration[] {
  if (ts.isBlock(node)) return node.statements.flatMap(declaredBy);
  if (ts.isCaseBlock(node)) return node.clauses.flatMap(({ statements }) => statements.flatMap(declaredBy));
  if (ts.isCatchClause(node)) return node.variableDeclaration ? bindingsOf(node.variableDeclaration) : [];
  if (ts.isClassExpression(node)) return [node];
  if (ts.isSourceFile(node) || ts.isModuleBlock(node)) {
    return [...node.statements.flatMap(declaredBy), ...node.statements.flatMap(hoistedBy)];
  }
  if (ts.isForStatement(node) || ts.isForInStatement(node) || ts.isForOfStatement(node)) {
    const list = node.initializer;
    return list && ts.isVariableDeclarationList(list) && !isVar(list) ? list.declarations.flatMap(bindingsOf) : [];
  }
  const { parameters = [], body } = node as Partial<ts.FunctionLikeDeclaration>;
  return [
    ...parameters.flatMap(bindingsOf),
    ...(body && ts.isBlock(body) ? hoistedBy(body) : []),
    ...(ts.isFunctionExpression(node) ? [node] : []),
  ];
}

function isVar(list: ts.Node): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) === 0;
}

export function bindingsOf(
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.ArrayBindingElement,
): ts.NamedDeclaration[] {
  if (isElision(declaration)) return [];
  return ts.isIdentifier(declaration.name) ? [declaration] : [...declaration.name.elements].flatMap(bindingsOf);
}

function declaredBy(statement: ts.Statement): ts.NamedDeclaration[] {
  if (ts.isVariableStatement(statement)) {
    return isVar(statement.declarationList) ? [] : statement.declarationList.declarations.flatMap(bindingsOf);
  }
  if (ts.isImportDeclaration(statement)) {
    const clause = statement.importClause;
    const named = clause?.namedBindings;
    return [...(clause ? [clause] : []), ...(named ? (ts.isNamedImports(named) ? named.elements : [named]) : [])];
  }
  const declares =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement);
  return declares ? [statement] : [];
}

function hoistedBy(root: ts.Node): ts.NamedDeclaration[] {
  const found: ts.NamedDeclaration[] = [];
  walk(root, (node) => {
    if (ts.isVariableDeclarationList(node) && isVar(node)) found.push(...node.declarations.flatMap(bindingsOf));
    return holdsStatements(node);
  });
  return found;
}

/** The keys of the variables that each round of a loop makes anew, and that no closure takes out of it. */
export const keysLocalTo = weakly((loop: ts.IterationStatement): ReadonlySet<string> => {
  const keys = new Set<string>();
  walk(loop, (node) => {
    const isAnew =
      ts.isVariableDeclarationList(node) && !isVar(node) && !(node.parent === loop && ts.isForStatement(loop));
    for (const { name } of isAnew ? node.declarations.flatMap(bindingsOf) : []) {
      const variable = variableOf(name);
      if (variable && referencesTo(variable).every((use) => unitAround(use) === variable.owner)) keys.add(variable.key);
    }
    return holdsStatements(node);
  });
  return keys;
});

export function holdsStatements(node: ts.Node): boolean {
  if (node.kind === SyntaxKind.ExpressionStatement || node.kind === SyntaxKind.ReturnStatement) return false;
  const isStatement = node.kind >= SyntaxKind.FirstStatement && node.kind <= SyntaxKind.LastStatement;
  return (
    isStatement || ts.isBlock(node) || ts.isCaseBlock(node) || ts.isCaseOrDefaultClause(node) || ts.isCatchClause(node)
  );
}

/** Whether a node refers to a variable that is declared within `scope`. */
export function isDeclaredIn(node: ts.Node, scope: ts.Node): boolean {
  const declaration = isReference(node) ? variableOf(node)?.declaration : undefined;
  return declaration !== undefined && isWithin(declaration, scope);
}

/** The variable or parameter declaration that a binding element is part of. */
export function rootDeclaration(declaration: ts.Node): ts.Node {
  while (ts.isBindingElement(declaration)) declaration = declaration.parent.parent;
  return declaration;
}

export function isConst(declaration: ts.Node): boolean {
  const root = rootDeclaration(declaration);
  return ts.isVariableDeclaration(root) && (root.parent.flags & ts.NodeFlags.Const) !== 0;
}

/** The function or class that a declaration names for good. */
export function fixedUnit(declaration: ts.Node): Unit | undefined {
  if (isFunction(declaration) || ts.isClassLike(declaration)) return declaration;
  const value = ts.isExportAssignment(declaration)
    ? declaration.expression
    : ts.isVariableDeclaration(declaration) && isConst(declaration) && declaration.initializer;
  const inner = value && unwrap(value);
  return inner && (isFunctionLiteral(inner) || ts.isClassExpression(inner)) ? inner : undefined;
}

export function isAssignmentOperator(kind: ts.SyntaxKind): boolean {
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
}

export function storesRightSide(operator: ts.SyntaxKind): boolean {
  return (
    operator === SyntaxKind.EqualsToken ||
    operator === SyntaxKind.QuestionQuestionEqualsToken ||
    operator === SyntaxKind.BarBarEqualsToken ||
    operator === SyntaxKind.AmpersandAmpersandEqualsToken
  );
}

export function isAssignmentTarget(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.left === node && isAssignmentOperator(parent.operatorToken.kind);
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === SyntaxKind.PlusPlusToken || parent.operator === SyntaxKind.MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isAssignmentTarget(parent);
  const isPatternPart =
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isSpreadAssignment(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node);
  return isPatternPart && isAssignmentTarget(parent.parent);
}

/** Assigned, stepped or deleted. */
export function isWritten(expression: ts.Node): boolean {
  return isAssignmentTarget(expression) || ts.isDeleteExpression(withWrappers(expression).parent);
}

/** Every identifier of a file's code, by its text. */
export const identifiersIn = weakly((file: ts.SourceFile): ReadonlyMap<string, readonly ts.MemberName[]> => {
  const byName = new Map<string, ts.MemberName[]>();
  walk(file, (node) => {
    if (ts.isMemberName(node)) addToGroup(byName, node.text, node);
    return !isTypeSyntax(node);
  });
  return byName;
});

/** The name in the declaration of the variable that has this key. */
export function variableNamed(owner: Unit, key: string): ts.Node | undefined {
  const [name, id] = key.split("@");
  const isDeclaring = (node: ts.Node): boolean => (node.parent as ts.NamedDeclaration).name === node;
  return identifiersIn(owner.getSourceFile())
    .get(name)
    ?.find((node) => isDeclaring(node) && idOf(node.parent) === Number(id));
}

export function isTypeSyntax({ kind }: ts.Node): boolean {
  return (
    (kind >= SyntaxKind.FirstTypeNode && kind <= SyntaxKind.LastTypeNode) ||
    kind === SyntaxKind.InterfaceDeclaration ||
    kind === SyntaxKind.TypeAliasDeclaration
  );
}

/** Whether an identifier stands for a variable's value, rather than naming a property or a declaration. */
export function isReference(identifier: ts.Node): identifier is ts.Identifier {
  const parent = identifier.parent as ts.NamedDeclaration & { readonly propertyName?: ts.Node };
  if (!ts.isIdentifier(identifier)) return false;
  if (ts.isExportSpecifier(parent)) return (parent.propertyName ?? parent.name) === identifier;
  return ts.isShorthandPropertyAssignment(parent) || (parent.name !== identifier && parent.propertyName !== identifier);
}

const referencesByVariable = weakly((namesakes: readonly ts.MemberName[]) => {
  return groupBy(namesakes.filter(isReference), variableOf);
});

export function referencesTo(variable: Variable): readonly ts.Identifier[] {
  const namesakes = identifiersIn(variable.declaration.getSourceFile()).get(variable.name);
  return (namesakes && referencesByVariable(namesakes).get(variable)) ?? [];
}

export const isReassigned = weakly((variable: Variable): boolean => {
  return !isConst(variable.declaration) && referencesTo(variable).some(isAssignmentTarget);
});

const variablesUsedIn = weakly((code: Unit): ReadonlySet<Variable> => {
  const used = new Set<Variable>();
  walk(code, (node) => {
    const variable = isReference(node) ? variableOf(node) : undefined;
    if (variable && !ts.isSourceFile(variable.owner) && !encloses(code, variable.owner)) used.add(variable);
    return !isTypeSyntax(node);
  });
  return used;
});

/** The keys of the variables from around it that a function or class uses, itself or by the local functions that it names. */
export const capturedKeys = weakly((code: Unit): readonly string[] => {
  const keys = new Set<string>();
  const reached = new Set([code]);
  for (const unit of reached) {
    for (const { declaration, key } of variablesUsedIn(unit)) {
      const named = fixedUnit(declaration);
      if (named) reached.add(named);
      if (!named || named === declaration) keys.add(key);
    }
  }
  return [...keys];
});
