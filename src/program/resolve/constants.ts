import ts from "#typescript";
import { KNOWN_TEXTS } from "../../knowledge/platform/known-texts.js";
import { Service } from "../analysis.js";
import { Memory } from "../edits/memory.js";
import { lastName, spellingOf } from "../syntax/names.js";
import { initializerOf, isFunction, unwrap } from "../syntax/nodes.js";
import { returnedExpressions } from "../syntax/values.js";
import { fixedUnit, isConst, variableOf } from "../syntax/variables.js";
import { Declarations } from "./declarations.js";
import { ownersOf } from "./provenance.js";
import { Types } from "./types.js";

const { SyntaxKind } = ts;

/** How many constants and helpers deep a value is followed. */
const MOST_HOPS = 4;

/** Works out the values of literals, and of the constants that hold them. */
export class Constants extends Service {
  readonly #declarations = this.analysis.get(Declarations);
  readonly #types = this.analysis.get(Types);

  valueOf(expression: ts.Expression, hops = MOST_HOPS): string | number | boolean | undefined {
    const node = unwrap(expression);
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (node.kind === SyntaxKind.TrueKeyword || node.kind === SyntaxKind.FalseKeyword)
      return node.kind === SyntaxKind.TrueKeyword;
    if (ts.isPropertyAccessExpression(node) && variableOf(node.expression)?.isModuleLevel)
      return this.#memberValue(node);
    const initializer = hops > 0 ? this.#initializerOf(node) : undefined;
    return initializer && this.valueOf(initializer, hops - 1);
  }

  /** The expression that gives a value, past the constants that hold it. */
  sourceOf(expression: ts.Expression, hops = MOST_HOPS): ts.Expression {
    const node = unwrap(expression);
    const initializer = hops > 0 ? this.#initializerOf(node) : undefined;
    return initializer ? this.sourceOf(initializer, hops - 1) : node;
  }

  /**
   * A value that a built-in accepts just if it accepts the real one. `worstText` stands for each part of a text that
   * is not known; without it, such a text has no sample.
   */
  sampleOf(expression: ts.Expression, worstText: string | undefined, hops = MOST_HOPS): unknown {
    const node = unwrap(expression);
    if (ts.isRegularExpressionLiteral(node)) return node.text.slice(1, node.text.lastIndexOf("/"));
    if (ts.isPrefixUnaryExpression(node) && ts.isNumericLiteral(node.operand)) return Number(node.operand.text);
    if (ts.isPropertyAccessExpression(node) && ts.isMetaProperty(node.expression) && node.name.text === "url")
      return "file:///module.js";
    const text = worstText === undefined ? undefined : this.#textOf(node, worstText, hops);
    const initializer = text === undefined && hops > 0 ? this.#initializerOf(node) : undefined;
    return text ?? (initializer ? this.sampleOf(initializer, worstText, hops - 1) : this.valueOf(node));
  }

  #textOf(node: ts.Expression, worstText: string, hops: number): string | undefined {
    const part = (inner: ts.Expression, left = hops): string =>
      String(this.sampleOf(inner, worstText, left) ?? worstText);
    if (ts.isTemplateExpression(node))
      return node.head.text + node.templateSpans.map((span) => part(span.expression) + span.literal.text).join("");
    if (ts.isBinaryExpression(node)) {
      if (node.operatorToken.kind === SyntaxKind.PlusToken) return part(node.left) + part(node.right);
      // A setting that is spoilt is no failure of the call that reads it.
      return /^process\.env\./.test(spellingOf(node.left) ?? "") ? part(node.right) : undefined;
    }
    const first = ts.isCallExpression(node) ? node.arguments.at(0) : undefined;
    const known = KNOWN_TEXTS.get(this.#giverOf(node));
    if (known) return known(worstText, () => (first ? part(first) : worstText));
    const callee = hops > 0 && ts.isCallExpression(node) ? this.#declarations.ofExpression(node.expression) : undefined;
    const code = callee && fixedUnit(callee);
    if (!code || !isFunction(code) || ts.isMethodDeclaration(code)) return undefined;
    this.analysis.get(Memory).dependOn(code);
    const returned = returnedExpressions(code.body);
    return returned.length === 1 ? part(returned[0], hops - 1) : undefined;
  }

  /** `Owner.name` of the declared variable, property or function that gives a value. */
  #giverOf(node: ts.Expression): string {
    const symbol = this.#types.symbolAt(lastName(ts.isCallExpression(node) ? node.expression : node));
    const declaration = symbol?.declarations?.[0];
    return declaration?.getSourceFile().isDeclarationFile ? `${ownersOf(declaration)[0]}.${symbol?.name}` : "";
  }

  /** A member of an enum, or of an object that is `as const`. A unique symbol is given as the key that it makes. */
  #memberValue(node: ts.PropertyAccessExpression): string | number | undefined {
    const member = this.#types.memberAt(node, node.name.text);
    const type = member && this.#types.ofSymbol(member);
    if (type && type.flags & ts.TypeFlags.UniqueESSymbol) return `@@${node.name.text}`;
    return type?.isStringLiteral() || type?.isNumberLiteral() ? type.value : undefined;
  }

  #initializerOf(node: ts.Expression): ts.Expression | undefined {
    const declaration = ts.isIdentifier(node) ? this.#declarations.of(node) : undefined;
    return declaration && isConst(declaration) ? initializerOf(declaration) : undefined;
  }
}
