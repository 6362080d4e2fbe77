// After `const isIdle = job.state === "idle"`, a test of `isIdle` narrows `job.state` only if that is readonly. Code that
// was written for the wide type may not compile with the narrow one.
import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { ownFilesOf } from "../../../program/modules/own-files.js";
import { Types } from "../../../program/resolve/types.js";
import { indexOf } from "../../../program/syntax/file-index.js";
import { literalKey } from "../../../program/syntax/keys.js";
import { NameTable, type Groups } from "../../../program/syntax/name-table.js";
import { findAll, isAccess, unwrap, withWrappers, type Access } from "../../../program/syntax/nodes.js";
import { addToGroup, groupBy, weakly } from "../../../support/memo.js";
import type { Property } from "../members.js";
import { firstTestOf, isTest } from "../program/branch-tests.js";
import { Guards } from "../program/guards.js";

/** A step of a path that a named condition tests, and that is read again after the condition has been tested. */
interface Reread {
  readonly path: Access;
  readonly step: Access;
}

export class NamedConditions extends Service {
  readonly #types = this.analysis.get(Types);
  readonly #rereads = new NameTable(ownFilesOf(this.analysis.program).map(rereadsIn));

  wouldNarrow(property: Property, key: string): boolean {
    return this.#rereads
      .get(key)
      .some(
        ({ path, step }) => this.#types.memberAt(step, key)?.declarations?.includes(property) && this.#narrows(path),
      );
  }

  #narrows(path: Access): boolean {
    const { parent } = withWrappers(path);
    const isGuard = (call: ts.Node): boolean => ts.isCallExpression(call) && !!this.analysis.get(Guards).of(call);
    if (ts.isCallExpression(parent)) return isGuard(parent);
    // A test of its member can only choose among the members of a union.
    return !isAccess(parent) || !!this.#types.of(path)?.isUnion() || isGuard(parent.parent);
  }
}

const rereadsIn = weakly((file: ts.SourceFile): Groups<Reread> => {
  const rereads = new Map<string, Reread[]>();
  for (const declaration of indexOf(file).namedConditions) {
    const paths = pathsTestedBy(declaration.initializer as ts.Expression);
    const firstTest = paths.length > 0 && firstTestOf(declaration);
    if (!firstTest) continue;
    const reads = accessesIn(declaration.parent.parent.parent);
    for (const path of paths) {
      if (!reads.get(routeOf(path))?.some(({ pos }) => pos > firstTest.pos)) continue;
      for (const step of stepsOf(path)) addToGroup(rereads, keyOf(step), { path, step });
    }
  }
  return rereads;
});

function pathsTestedBy(test: ts.Expression): readonly Access[] {
  const node = unwrap(test);
  if (ts.isPrefixUnaryExpression(node)) return pathsTestedBy(node.operand);
  if (ts.isTypeOfExpression(node)) return pathsTestedBy(node.expression);
  if (ts.isBinaryExpression(node)) return isTest(node) ? [node.left, node.right].flatMap(pathsTestedBy) : [];
  if (!ts.isCallExpression(node)) return stepsOf(node);
  return [...stepsOf(node.expression).slice(1), ...node.arguments.flatMap(stepsOf)];
}

/** `a.b.c` and `a.b`. */
function stepsOf(expression: ts.Expression): readonly Access[] {
  const node = unwrap(expression);
  return isAccess(node) ? [node, ...stepsOf(node.expression)] : [];
}

const accessesIn = weakly((scope: ts.Node) => groupBy(findAll([scope], isAccess), routeOf));

function routeOf(access: Access): string {
  return stepsOf(access).map(keyOf).join();
}

function keyOf(access: Access): string {
  return ts.isPropertyAccessExpression(access) ? access.name.text : (literalKey(access.argumentExpression) ?? "");
}
