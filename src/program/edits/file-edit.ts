// An edited file gets a whole new tree. This tells which of its nodes mean what nodes of the old one did.
import ts from "#typescript";
import { addToGroup, groupBy, weakly } from "../../support/memo.js";
import { reachable } from "../../support/reachable.js";
import type { Types } from "../resolve/types.js";
import { hasModifier, inheritIds, isJavaScript, walk } from "../syntax/nodes.js";
import { declaredName } from "../syntax/units.js";
import { bindingsOf } from "../syntax/variables.js";
import { annotationsOf, isSealed, outerVariablesAssignedIn, surfaceOf } from "./surface.js";

export class FileEdit {
  /** The top-level statements whose surface is as it was, each with the old one. */
  readonly #predecessors: ReadonlyMap<ts.Statement, ts.Statement>;
  /** The others, of both trees. */
  readonly #rewritten: readonly ts.Statement[];

  constructor(
    readonly old: ts.SourceFile,
    readonly file: ts.SourceFile,
    types: Types,
  ) {
    // A constant of a union type is narrowed to what its initializer gives.
    const isNarrowedAnew = (now: ts.Statement, before: ts.Statement): boolean =>
      annotationsOf(now).length > 0 &&
      now.getText() !== before.getText() &&
      annotationsOf(now).some((type) => types.of(type)?.isUnion() ?? true);
    // In JavaScript, a function's body can declare members.
    const pairs = isJavaScript(file) ? [] : pairBySurface(old.statements, file.statements);
    this.#predecessors = new Map(pairs.filter(([now, before]) => !isNarrowedAnew(now, before)));
    const paired = new Set([...this.#predecessors].flat());
    this.#rewritten = [...old.statements, ...file.statements].filter((statement) => !paired.has(statement));
  }

  /** Whether any type outside a sealed body may have changed. */
  get retypes(): boolean {
    return this.#rewritten.length > 0;
  }

  /** Whether the types that importers see may have changed. */
  get retypesExports(): boolean {
    return isJavaScript(this.file) || [...this.#retypedWith([])].some(isExport);
  }

  /**
   * For each old node that is spelled and typed as it was, the new one. A changed function has none, nor has anything
   * in it or around it. `specifiers` name the imported files whose types may have changed.
   */
  successors(specifiers: readonly ts.Node[]): Map<ts.Node, ts.Node> {
    const importing = this.file.statements.filter(({ pos, end }) =>
      specifiers.some((specifier) => pos <= specifier.pos && specifier.end <= end),
    );
    const retyped = this.#retypedWith(importing);
    const names = [...new Set([...retyped].flatMap(namesTypedBy))];
    const successors = new Map<ts.Node, ts.Node>();
    for (const [now, before] of this.#predecessors) {
      if (!retyped.has(now) && !names.some((name) => namesIn(now).all.has(name))) pairNodes(before, now, successors);
    }
    if (retyped.size === 0 && this.old.statements.every((statement) => successors.has(statement)))
      successors.set(this.old, this.file);
    return inheritIds(successors) ? successors : new Map();
  }

  /** Those that were rewritten, the given ones, and all whose surface names one of them, at any distance. */
  #retypedWith(others: readonly ts.Statement[]): ReadonlySet<ts.Statement> {
    const starts = [...this.#rewritten, ...others];
    const users = new Map<string, ts.Statement[]>();
    for (const statement of starts.length > 0 ? this.file.statements : [])
      for (const name of namesIn(statement).onSurface) addToGroup(users, name, statement);
    return reachable(starts, (statement) => namesTypedBy(statement).flatMap((name) => users.get(name) ?? []));
  }
}

/** The pairs keep their order, since that of overloads and of module-level code matters. */
function pairBySurface(old: readonly ts.Statement[], now: readonly ts.Statement[]): [ts.Statement, ts.Statement][] {
  const bySurface = groupBy(old, surfaceOf);
  let reached = 0;
  return now.flatMap((statement) => {
    const before = bySurface.get(surfaceOf(statement))?.find(({ pos }) => pos >= reached);
    reached = before?.end ?? reached;
    return before ? [[statement, before]] : [];
  });
}

/**
 * For two statements with one surface. An outermost function is kept whole or not at all, as is an annotated variable,
 * since the types in one part follow from the others.
 * @mutates successors
 */
function pairNodes(before: ts.Statement, now: ts.Statement, successors: Map<ts.Node, ts.Node>): void {
  const isWhole = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) || (ts.isVariableStatement(node) && annotationsOf(now).length > 0);
  const [oldParts, newParts] = [before, now].map((statement) => nodesIn(statement, (node) => !isWhole(node)));
  if (oldParts.length !== newParts.length) return;
  for (const [at, part] of oldParts.entries()) {
    const next = newParts[at];
    if (isWhole(part) && part.getText() !== next.getText()) {
      for (let around = part.parent; around; around = around.parent) successors.delete(around);
      continue;
    }
    const [oldNodes, newNodes] = [part, next].map((root) => (isWhole(root) ? nodesIn(root, () => true) : [root]));
    oldNodes.forEach((node, index) => successors.set(node, newNodes[index]));
  }
}

function nodesIn(root: ts.Node, enters: (node: ts.Node) => boolean): ts.Node[] {
  const nodes: ts.Node[] = [];
  walk(root, (node) => nodes.push(node) > 0 && enters(node));
  return nodes;
}

/** The names that a statement declares or may refer to. */
const namesIn = weakly((statement: ts.Statement): Record<"all" | "onSurface", ReadonlySet<string>> => {
  const isName = (node: ts.Node): node is ts.Identifier =>
    ts.isIdentifier(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node);
  const [all, onSurface] = [() => true, (node: ts.Node) => !isSealed(node, statement)].map((enters) => {
    const names = nodesIn(statement, enters).filter(isName);
    return new Set(names.map(({ text }) => text));
  });
  return { all, onSurface };
});

/** One that declares nothing may narrow or add to whatever it names. */
const namesTypedBy = weakly((statement: ts.Statement): readonly string[] => {
  const declarations = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.flatMap(bindingsOf)
    : [statement];
  const declared = declarations.flatMap((declaration) => declaredName(declaration) ?? []);
  return declared.length > 0 ? [...declared, ...outerVariablesAssignedIn(statement)] : [...namesIn(statement).all];
});

function isExport(statement: ts.Statement): boolean {
  return (
    ts.isExportDeclaration(statement) ||
    ts.isExportAssignment(statement) ||
    hasModifier(statement, ts.SyntaxKind.ExportKeyword)
  );
}
