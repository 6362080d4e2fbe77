import ts from "#typescript";
import { Service } from "../analysis.js";
import { Memory } from "../edits/memory.js";
import { spellingOf } from "../syntax/names.js";
import { initializerOf, isFunction, unwrap } from "../syntax/nodes.js";
import { returnedExpressions } from "../syntax/values.js";
import { fixedUnit, isConst, variableOf } from "../syntax/variables.js";
import { Declarations } from "./declarations.js";
import { Types } from "./types.js";

const { SyntaxKind } = ts;

/** How many constants and helpers deep a value is followed. */
const MOST_HOPS = 4;
const SOME_ORIGIN = "https://example.com";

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

  /**
   * A value that a built-in accepts just if it accepts the real one. `worstText` stands for each part of a text that
   * is not known; without it, such a text has no sample.
   */
  sampleOf(expression: ts.Expression, worstText: string | undefined, hops = MOST_HOPS): unknown {
    const node = unwrap(expression);
    if (ts.isRegularExpressionLiteral(node)) return node.text.slice(1, node.text.lastIndexOf("/"));
    if (ts.isPrefixUnaryExpression(node) && ts.isNumericLiteral(node.operand)) return Number(node.operand.text);
    if (ts.isPropertyAccessExpression(node) && ts.isMetaProperty(node.expression))
      return node.name.text === "url" ? "file:///module.js" : undefined;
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
    if (ts.isPropertyAccessExpression(node) && node.name.text === "origin")
      return /^(URL|Location)$/.test(this.#types.of(node.expression)?.getSymbol()?.name ?? "")
        ? SOME_ORIGIN
        : undefined;
    const callee = hops > 0 && ts.isCallExpression(node) ? this.#declarations.ofExpression(node.expression) : undefined;
    const code = callee && fixedUnit(callee);
    if (!code || !isFunction(code) || ts.isMethodDeclaration(code)) return undefined;
    this.analysis.get(Memory).dependOn(code);
    const returned = returnedExpressions(code.body);
    return returned.length === 1 ? part(returned[0], hops - 1) : undefined;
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
