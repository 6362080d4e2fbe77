// React's components and hooks. Other frameworks have JSX and `use…` functions too, but run them once.
import ts from "#typescript";
import { ELEMENT_MAKERS } from "../../knowledge/naming.js";
import { Service } from "../../program/analysis.js";
import { Memory, type AnswerKind } from "../../program/edits/memory.js";
import { codeOf } from "../../program/resolve/callees.js";
import { Declarations } from "../../program/resolve/declarations.js";
import { packageOf } from "../../program/resolve/provenance.js";
import { Types } from "../../program/resolve/types.js";
import { contains, findAll, hasModifier, isFunction, isJsx, type FunctionNode } from "../../program/syntax/nodes.js";
import type { Unit } from "../../program/syntax/units.js";
import { calledName } from "../../program/syntax/values.js";
import { nameOf } from "../mutation/commands.js";

const HOOK_NAME = /^use[A-Z0-9]/;
const REACT_PACKAGE = /(?<![a-z])p?react(?![a-z])|^(swr|zustand|jotai|next|@apollo\/client)$/;

export type RenderRole = "component" | "hook";

const ROLE: AnswerKind<{ readonly role: RenderRole | undefined }> = {};

export class Components extends Service {
  readonly #types = this.analysis.get(Types);
  readonly #memory = this.analysis.get(Memory);
  /** Hooks may call each other in a circle. */
  readonly #open = new Set<Unit>();

  /** @assumePure the roles are only remembered. An async component runs on a server, once for each request. */
  roleOf(unit: Unit): RenderRole | undefined {
    if (!isFunction(unit) || hasModifier(unit, ts.SyntaxKind.AsyncKeyword) || this.#open.has(unit)) return undefined;
    return this.#memory.remember(ROLE, unit, () => {
      this.#open.add(unit);
      const role = this.#find(unit);
      this.#open.delete(unit);
      return { role };
    }).role;
  }

  #find(fn: FunctionNode): RenderRole | undefined {
    const name = nameOf(this.#types, fn);
    if (ts.isClassLike(fn.parent))
      return name === "render" && fn.parent.heritageClauses && this.#hasReactsType(fn.parent) ? "component" : undefined;
    // A function that a hook or a factory returns goes by their name, but is not run when they are.
    if (ts.isReturnStatement(fn.parent) || ts.isArrowFunction(fn.parent)) return undefined;
    if (HOOK_NAME.test(name ?? "")) return this.#callsHook(fn) ? "hook" : undefined;
    const isNamedSo =
      name === undefined ? ts.isFunctionDeclaration(fn) || ts.isExportAssignment(fn.parent) : /^[A-Z]/.test(name);
    return isNamedSo && (contains(fn.body, (node) => this.#isElement(node)) || this.#callsHook(fn))
      ? "component"
      : undefined;
  }

  #callsHook({ body }: FunctionNode): boolean {
    return findAll([body], ts.isCallExpression).some((call) => {
      if (!HOOK_NAME.test(calledName(call) ?? "")) return false;
      const declaration = this.analysis.get(Declarations).ofExpression(call.expression);
      if (declaration) this.#memory.dependOn(declaration);
      const code = declaration && codeOf(declaration);
      if (code) return this.roleOf(code) === "hook";
      const signature = this.#types.callSignatures(this.#types.of(call.expression))[0]?.declaration;
      return this.#isReacts(declaration) || this.#isReacts(signature);
    });
  }

  #isElement(node: ts.Node): boolean {
    if (ts.isCallExpression(node) && ELEMENT_MAKERS.has(calledName(node) ?? ""))
      return this.#isReacts(this.analysis.get(Declarations).ofExpression(node.expression));
    return isJsx(node) && this.#hasReactsType(node);
  }

  #hasReactsType(node: ts.Node): boolean {
    const type = this.#types.of(node);
    return !!type && this.#types.declarationsOfAncestry(type).some((declaration) => this.#isReacts(declaration));
  }

  #isReacts(declaration: ts.Node | undefined): boolean {
    return REACT_PACKAGE.test((declaration && packageOf(this.analysis.program, declaration.getSourceFile())) ?? "");
  }
}
