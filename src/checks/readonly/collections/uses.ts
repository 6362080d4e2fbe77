import { unionConstituents } from "#ts-api-utils";
import ts from "#typescript";
import type { Analysis } from "../../../program/analysis.js";
import type { Checker } from "../../../program/checker.js";
import { Types } from "../../../program/resolve/types.js";
import { lastName, nameText } from "../../../program/syntax/names.js";
import {
  contains,
  hasModifier,
  isAccess,
  isCall,
  isFunction,
  isFunctionLiteral,
  unwrap,
  type Access,
  type Call,
} from "../../../program/syntax/nodes.js";
import { parametersOf } from "../../../program/syntax/units.js";
import {
  isAssignmentOperator,
  isAssignmentTarget,
  isWritten,
  referencesTo,
  variableOf,
} from "../../../program/syntax/variables.js";
import { isDeclaredMutated } from "../boundary/declared-writes.js";
import { isModuleScoped } from "../program/project-index.js";
import { isWriterCall } from "../properties/write-sites.js";
import { isMapped, isUntyped, Shapes } from "../shapes.js";
import { collectionsSpelledBy, CollectionTypes, type Collection } from "./collection-types.js";
import { Destinations, isQueried, isStatementLevel, mentionsAny, outermostLiteral } from "./destinations.js";

const { SyntaxKind, TypeFlags } = ts;

/** A chain of aliases that is longer than this is not followed. */
const MOST_ALIASES = 50;

/** Decides whether the uses of one collection leave it unchanged and would compile if it were readonly. */
export class Uses {
  /** Other declarations that must become readonly first. */
  readonly awaited = new Set<ts.Node>();
  readonly #checker: Checker;
  readonly #types: CollectionTypes;
  readonly #destinations: Destinations;
  readonly #followed = new Set<ts.Node>();

  constructor(
    private readonly analysis: Analysis,
    private readonly slot: ts.Node,
    private readonly collection: Collection,
  ) {
    this.#checker = analysis.checker;
    this.#types = analysis.get(CollectionTypes);
    this.#destinations = analysis.get(Destinations);
  }

  /** For a name or a pattern that the collection is bound to. */
  allowsBinding(name: ts.BindingName): boolean {
    if (ts.isArrayBindingPattern(name)) return true;
    if (ts.isObjectBindingPattern(name)) {
      return name.elements.every(
        (each) => !each.dotDotDotToken && this.#isPlainMember(nameText(each.propertyName ?? each.name)),
      );
    }
    if (this.#followed.has(name)) return true;
    this.#followed.add(name);
    const variable = variableOf(name);
    if (variable?.declaration !== name.parent || this.#followed.size > MOST_ALIASES || isQueried(name.parent))
      return false;
    if (variable.isModuleLevel && !isModuleScoped(name.parent as ts.NamedDeclaration)) return false;
    return referencesTo(variable).every((reference) => this.allows(reference));
  }

  /** For an expression whose value is the collection. */
  allows(node: ts.Node): boolean {
    const { parent } = node;
    switch (parent.kind) {
      case SyntaxKind.ParenthesizedExpression:
      case SyntaxKind.NonNullExpression:
      case SyntaxKind.AwaitExpression:
        return this.allows(parent);
      case SyntaxKind.PropertyAccessExpression:
      case SyntaxKind.ElementAccessExpression:
        return (parent as Access).expression === node && this.#allowsAccess(parent as Access);
      case SyntaxKind.BinaryExpression:
        return this.#allowsOperand(parent as ts.BinaryExpression, node);
      case SyntaxKind.ConditionalExpression:
        return (parent as ts.ConditionalExpression).condition === node || this.#allowsChoice(parent);
      case SyntaxKind.CallExpression:
      case SyntaxKind.NewExpression:
        return this.#allowsArgument(parent as Call, node as ts.Expression);
      case SyntaxKind.AsExpression:
      case SyntaxKind.TypeAssertionExpression:
        return this.#types.accepts(this.#checker.getTypeAtLocation(parent), this.collection);
      case SyntaxKind.VariableDeclaration: {
        const { type, name } = parent as ts.VariableDeclaration;
        return type && !isUntyped(this.#checker.getTypeFromTypeNode(type))
          ? this.#allowsStore(node)
          : this.allowsBinding(name);
      }
      case SyntaxKind.SpreadElement:
        return !isAssignmentTarget(node);
      case SyntaxKind.YieldExpression:
        return !!(parent as ts.YieldExpression).asteriskToken;
      case SyntaxKind.ForOfStatement:
      case SyntaxKind.ForInStatement:
        return (parent as ts.ForOfStatement).expression === node;
      case SyntaxKind.TemplateSpan:
        return !ts.isTaggedTemplateExpression(parent.parent.parent);
      case SyntaxKind.JsxExpression:
        if (ts.isJsxAttribute(parent.parent)) return this.#allowsStore(node);
        return this.#accepts(this.#checker.getContextualType(node as ts.Expression));
      case SyntaxKind.ExpressionStatement:
      case SyntaxKind.IfStatement:
      case SyntaxKind.WhileStatement:
      case SyntaxKind.DoStatement:
      case SyntaxKind.ForStatement:
      case SyntaxKind.PrefixUnaryExpression:
      case SyntaxKind.TypeOfExpression:
      case SyntaxKind.VoidExpression:
      case SyntaxKind.DeleteExpression:
        return true;
      default:
        return !isAssignmentTarget(node) && this.#allowsStore(node);
    }
  }

  /** The type of a place also guides what is put there: `reduce(step, [])` would hand `step` a readonly array. */
  allowsInflow(value: ts.Expression): boolean {
    const node = unwrap(value);
    if (ts.isAwaitExpression(node)) return this.allowsInflow(node.expression);
    if (ts.isConditionalExpression(node)) return this.allowsInflow(node.whenTrue) && this.allowsInflow(node.whenFalse);
    if (ts.isBinaryExpression(node))
      return [node.left, node.right].every((each) => ts.isBinaryExpression(each) || this.allowsInflow(each));
    if (!isCall(node) || node.typeArguments || !node.arguments?.length) return true;
    const signature = this.#checker.getResolvedSignature(node)?.declaration;
    if (!signature || ts.isJSDocSignature(signature) || !signature.typeParameters) return true;
    const inferred = signature.typeParameters;
    if (signature.type && collectionsSpelledBy(signature.type).includes(signature.type as ts.ArrayTypeNode))
      return true;
    const takesInferred = (type: ts.TypeNode | undefined): boolean =>
      !type || (ts.isFunctionTypeNode(type) ? type.parameters : [type]).some((part) => mentionsAny(part, inferred));
    return node.arguments.every((argument) => {
      if (!isFunctionLiteral(argument)) return !ts.isObjectLiteralExpression(argument) && this.allowsInflow(argument);
      const isGuided = argument.parameters.some(({ type }) => !type);
      return !isGuided || !takesInferred(this.#destinations.parameterFor(node, argument)?.type);
    });
  }

  #isPlainMember(name: string | undefined): boolean {
    const members = name === undefined ? undefined : this.#types.membersKept(this.collection, name);
    return !!members?.every(({ flags }) => !(flags & ts.SymbolFlags.Method));
  }

  #allowsAccess(access: Access): boolean {
    if (isWritten(access)) return false;
    const key = ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
    if (ts.isElementAccessExpression(access) && !ts.isStringLiteralLike(key)) {
      const isIndex = ({ flags }: ts.Type): boolean => (flags & (TypeFlags.NumberLike | TypeFlags.Any)) !== 0;
      const type = this.#checker.getTypeAtLocation(key);
      return this.analysis.get(Types).alternatives(type).every(isIndex) || key.getText() === "Symbol.iterator";
    }
    const name = nameText(key) ?? "";
    if (this.#isPlainMember(name)) return true;
    const members = this.#types.membersKept(this.collection, name);
    if (!members) return this.#isNarrowedAway(access.expression);
    const call = access.parent;
    if (!ts.isCallExpression(call) || call.expression !== access) return false;
    const position = Math.min(...members.map(positionOfCollectionInCallback));
    return position === Infinity || !call.arguments[0] || this.#allowsCallback(call.arguments[0], position);
  }

  /** In `typeof lines === "string" ? lines.trim() : …` the value is no collection. */
  #isNarrowedAway(node: ts.Node): boolean {
    const isOther = (part: ts.Type): boolean =>
      !isUntyped(part) && !(part.flags & (TypeFlags.Object | TypeFlags.Intersection));
    return unionConstituents(this.#checker.getTypeAtLocation(node)).every(isOther);
  }

  /** `forEach` and its like hand the collection itself to their callback. */
  #allowsCallback(callback: ts.Expression, position: number): boolean {
    if (isFunctionLiteral(callback)) {
      const parameters = parametersOf(callback);
      const parameter = parameters[position];
      if (!parameter) return !parameters.at(-1)?.dotDotDotToken;
      if (parameter.dotDotDotToken) return false;
      return parameter.type
        ? this.#accepts(this.#checker.getTypeFromTypeNode(parameter.type))
        : this.allowsBinding(parameter.name);
    }
    const types = this.analysis.get(Types);
    return types.callSignatures(types.of(callback)).every(({ parameters }) => {
      const last = parameters.at(-1);
      const isRest = !!(last?.valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken;
      const parameter = isRest && position >= parameters.length - 1 ? last : parameters[position];
      if (!parameter) return true;
      const type = this.#checker.getTypeOfSymbol(parameter);
      const taken = isRest && parameter === last ? this.#checker.getIndexTypeOfType(type, ts.IndexKind.Number) : type;
      return !!taken && (isUntyped(taken) || this.#accepts(taken));
    });
  }

  #allowsOperand(operation: ts.BinaryExpression, node: ts.Node): boolean {
    const { left, right, operatorToken } = operation;
    const { kind } = operatorToken;
    if (isAssignmentOperator(kind)) {
      if (isAssignmentTarget(operation)) return false;
      const isStored = left === node ? this.allowsInflow(right) : this.#allowsAssignment(left);
      return isStored && (isStatementLevel(operation) || this.allows(operation));
    }
    switch (kind) {
      case SyntaxKind.AmpersandAmpersandToken:
      case SyntaxKind.CommaToken:
        return left === node || this.allows(operation);
      case SyntaxKind.QuestionQuestionToken:
      case SyntaxKind.BarBarToken:
        return (left !== node || this.allowsInflow(right)) && this.#allowsChoice(operation);
      case SyntaxKind.EqualsEqualsToken:
      case SyntaxKind.EqualsEqualsEqualsToken:
      case SyntaxKind.ExclamationEqualsToken:
      case SyntaxKind.ExclamationEqualsEqualsToken:
        return this.#addsNoOtherObject(left === node ? right : left);
      default:
        return kind === SyntaxKind.PlusToken;
    }
  }

  /** A choice between different collection types may be reduced to one of them now, and stay a union afterwards. */
  #allowsChoice(choice: ts.Node): boolean {
    const outer = choice.parent;
    const isCondition = ts.isIfStatement(outer) || (ts.isConditionalExpression(outer) && outer.condition === choice);
    return (
      isCondition || ((this.#addsNoOtherObject(choice) || this.#destinations.isDeclared(choice)) && this.allows(choice))
    );
  }

  #addsNoOtherObject(node: ts.Node): boolean {
    const own = unionConstituents(this.collection.type);
    const shapes = this.analysis.get(Shapes);
    const isAlike = (type: ts.Type, part: ts.Type): boolean => {
      const [given, ours] = [shapes.typeArgumentsOf(type), shapes.typeArgumentsOf(part)];
      const isSameKind = type.symbol === part.symbol || this.#types.asksNoMoreThanReading(type, part);
      return (
        isSameKind &&
        given.length > 0 &&
        given.every((each, index) => each === ours[index] || each.flags & TypeFlags.Never)
      );
    };
    return unionConstituents(this.#checker.getTypeAtLocation(node)).every(
      (type) =>
        own.includes(type) ||
        this.analysis.get(Types).isPrimitive(type) ||
        this.collection.parts.some((part) => isAlike(type, part)),
    );
  }

  #allowsAssignment(target: ts.Expression): boolean {
    if (ts.isArrayLiteralExpression(target)) return true;
    const name = lastName(target);
    const declaration = this.analysis.get(Types).symbolAt(name)?.valueDeclaration;
    if (declaration === this.slot)
      return ts.isIdentifier(target) || (isAccess(target) && target.expression.kind === SyntaxKind.ThisKeyword);
    if (this.#followed.has((declaration as ts.NamedDeclaration | undefined)?.name ?? target)) return true;
    // A field with no annotation takes its type from what the constructor assigns.
    if (declaration && ts.isPropertyDeclaration(declaration) && !declaration.type) return false;
    return this.#accepts(this.#checker.getTypeAtLocation(target)) || this.#waitsFor(declaration, target);
  }

  #allowsArgument(call: Call, argument: ts.Expression): boolean {
    const parameter = this.#destinations.parameterFor(call, argument);
    const target = parameter && this.#checker.getContextualType(argument);
    if (!parameter || !target || (call.arguments?.[0] === argument && isWriterCall(call))) return false;
    const { type: result } = parameter.parent;
    if (result && ts.isTypePredicateNode(result) && result.type) return false;
    if (parameter === this.slot) return true;
    if (!parameter.type || isDeclaredMutated(parameter)) return false;
    const declared = this.#checker.getTypeFromTypeNode(parameter.type);
    const element = parameter.dotDotDotToken
      ? this.#checker.getIndexTypeOfType(declared, ts.IndexKind.Number)
      : declared;
    if (!element || (parameter.dotDotDotToken && declared.flags & TypeFlags.Instantiable)) return false;
    if (isUntyped(element)) {
      // Anything compiles here, so the question is whether the callee changes it.
      if (!isFunction(parameter.parent) && !ts.isConstructorDeclaration(parameter.parent))
        return parameter.getSourceFile().isDeclarationFile;
      return (
        !!parameter.dotDotDotToken ||
        (!ts.isConstructorDeclaration(parameter.parent) && this.allowsBinding(parameter.name))
      );
    }
    if (mentionsAny(parameter.type, this.#destinations.inferredBy(call, parameter))) {
      const options = unionConstituents(element);
      if (options.some(({ flags }) => flags & TypeFlags.Instantiable)) {
        const bound = this.#checker.getBaseConstraintOfType(element);
        return isOnlyLookedInto(parameter) && !!bound && !isUntyped(bound) && this.#accepts(bound);
      }
      const reads = (part: ts.Type): boolean =>
        options.some((option) => this.#types.asksNoMoreThanReading(option, part));
      if (!this.collection.parts.every(reads)) return this.#waitsFor(parameter, argument);
    }
    return this.#accepts(target) || this.#waitsFor(parameter, argument);
  }

  /** For a value that is returned, or put in a literal or in a declaration. */
  #allowsStore(node: ts.Node): boolean {
    const { parent } = node;
    if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) return false;
    const target = this.#checker.getContextualType(node as ts.Expression);
    if (!target) return false;
    const isMember = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
    const holder = isMember ? this.#checker.getContextualType(parent.parent) : undefined;
    const declarations = holder
      ? this.analysis.get(Shapes).declarationsOf(holder, nameText((parent as ts.PropertyAssignment).name) ?? "")
      : [];
    if (!this.#destinations.isDeclared(node)) return false;
    if (declarations.length === 1 && declarations[0] === this.slot) return this.#isUnmapped(holder);
    if (isUntyped(target)) return isCall(outermostLiteral(node).parent);
    const fn =
      ts.isReturnStatement(parent) || ts.isArrowFunction(parent)
        ? ts.findAncestor(parent, ts.isFunctionLike)
        : undefined;
    const awaited = fn && hasModifier(fn, SyntaxKind.AsyncKeyword) ? this.#checker.getAwaitedType(target) : target;
    // In a union of object types, the member that takes a mutable collection may be the one that applies.
    const isDoubtful =
      !!awaited && unionConstituents(awaited).some((each) => this.#types.needsMutable(each, this.collection));
    return (
      (!isDoubtful && this.#accepts(awaited)) || (declarations.length === 1 && this.#waitsFor(declarations[0], node))
    );
  }

  #isUnmapped(holder: ts.Type | undefined): boolean {
    return (
      !!holder &&
      this.analysis
        .get(Shapes)
        .objectsIn(holder)
        .every((each) => !isMapped(each) && !each.isIntersection())
    );
  }

  #accepts(target: ts.Type | undefined): boolean {
    return !!target && this.#types.accepts(target, this.collection);
  }

  /** Notes a declaration of the same file that takes the value and is a mutable collection itself. */
  #waitsFor(declaration: ts.Node | undefined, use: ts.Node): boolean {
    const { type } = (declaration ?? {}) as Partial<ts.ParameterDeclaration>;
    if (!declaration || !type || collectionsSpelledBy(type).length === 0) return false;
    const taken = isAssignmentTarget(use)
      ? this.#checker.getTypeAtLocation(use)
      : this.#checker.getContextualType(use as ts.Expression);
    const isAsDeclared =
      ts.isParameter(declaration) && isCall(use.parent) ? true : taken === this.#checker.getTypeFromTypeNode(type);
    if (!isAsDeclared || declaration.getSourceFile() !== this.slot.getSourceFile()) return false;
    this.awaited.add(declaration);
    return true;
  }
}

/** Whether a parameter's type parameter shows elsewhere only by its elements, as that of `Promise.all` does. */
function isOnlyLookedInto({ type, parent: signature, dotDotDotToken }: ts.ParameterDeclaration): boolean {
  if (dotDotDotToken || !type || !ts.isTypeReferenceNode(type) || !signature.type) return false;
  const isSame = (node: ts.Node): boolean =>
    node !== type && ts.isTypeReferenceNode(node) && nameText(node.typeName) === nameText(type.typeName);
  return !contains(signature, isSame, (node) => {
    const isStripped = ts.isMappedTypeNode(node) && node.readonlyToken?.kind === SyntaxKind.MinusToken;
    const isElement = ts.isIndexedAccessTypeNode(node) && node.indexType.kind === SyntaxKind.NumberKeyword;
    return !isStripped && !isElement && !ts.isBlock(node);
  });
}

/** Which parameter of a method's callback is the collection: the last of three or more. `Infinity` if it takes none. */
function positionOfCollectionInCallback({ declarations = [] }: ts.Symbol): number {
  const positions = declarations.filter(ts.isMethodSignature).map((method) => {
    const type = parametersOf(method)[0]?.type;
    const count = type && ts.isFunctionTypeNode(type) ? parametersOf(type).length : 0;
    return count >= 3 ? count - 1 : Infinity;
  });
  return Math.min(...positions);
}
