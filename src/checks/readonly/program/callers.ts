import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { ModuleGraph } from "../../../program/modules/module-graph.js";
import type { Call } from "../../../program/syntax/nodes.js";
import { remember } from "../../../support/memo.js";
import { DeclaredTypes } from "../declared-types.js";
import { Shapes } from "../shapes.js";
import { isMember, ProjectIndex } from "./project-index.js";

/** The calls that name a function, a class or a method. */
export class Callers extends Service {
  readonly #index = this.analysis.get(ProjectIndex);
  readonly #calls = new Map<ts.Node, readonly Call[]>();

  of(declaration: ts.NamedDeclaration): readonly Call[] {
    return remember(this.#calls, declaration, () =>
      this.#index.callsNamedLike(declaration).filter(({ expression }) => {
        if (!isMember(declaration)) return this.#names(expression, declaration);
        return ts.isPropertyAccessExpression(expression) && this.#selects(expression, declaration);
      }),
    );
  }

  #names(reference: ts.Expression, declaration: ts.Node): boolean {
    return this.#index.staticSymbolOf(reference)?.declarations?.some((each) => each === declaration) ?? false;
  }

  #selects({ expression, name }: ts.PropertyAccessExpression, member: ts.NamedDeclaration): boolean {
    if (ts.isObjectLiteralExpression(member.parent)) return this.#names(expression, member.parent.parent);
    if (!this.analysis.get(ModuleGraph).sees(name.getSourceFile(), member.getSourceFile())) return false;
    if ((this.#index.staticSymbolOf(expression)?.flags ?? 0) & ts.SymbolFlags.ValueModule) return false;
    const declared = this.analysis.get(DeclaredTypes).of(expression);
    if (!declared) return this.#index.refersTo(name, member);
    return this.analysis.get(Shapes).declarationsOf(declared, name.text).includes(member);
  }
}
