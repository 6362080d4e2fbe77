import ts from "#typescript";
import { remember } from "../../support/memo.js";
import { Service } from "../analysis.js";
import { initializerOf, rootOf } from "../syntax/nodes.js";
import { isConst, rootDeclaration } from "../syntax/variables.js";
import { Declarations } from "./declarations.js";
import { KnownFunctions } from "./known-functions.js";
import { Types } from "./types.js";

/** The variables through which the world is read: `process`, and an object taken from it, as in `{ env } = process`. */
export class World extends Service {
  readonly #known = new Map<ts.Node, boolean>();

  includes(declaration: ts.Node): boolean {
    return remember(this.#known, declaration, () => this.#isListed(declaration) || this.#isAlias(declaration));
  }

  #isListed(declaration: ts.Node): boolean {
    return declaration.getSourceFile().isDeclarationFile && this.analysis.get(KnownFunctions).isWorld(declaration);
  }

  #isAlias(declaration: ts.Node): boolean {
    const variable = rootDeclaration(declaration);
    const initializer = isConst(variable) ? initializerOf(variable) : undefined;
    if (!initializer) return false;
    const root = rootOf(initializer);
    const origin = ts.isIdentifier(root) ? this.analysis.get(Declarations).of(root) : undefined;
    if (!origin || !this.#isListed(origin)) return false;
    // A string that was read while the module loaded is a constant.
    const types = this.analysis.get(Types);
    const type = types.of((declaration as ts.VariableDeclaration).name);
    return type !== undefined && !types.isPrimitive(type);
  }
}
