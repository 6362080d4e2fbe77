import ts from "#typescript";
import { groupBy, remember, weakly } from "../../support/memo.js";
import { Service } from "../analysis.js";
import { Memory, type AnswerKind } from "../edits/memory.js";
import { memberKey } from "../syntax/keys.js";
import { isAmbient, isFunction, isStatic } from "../syntax/nodes.js";
import { baseClassExpression, isFieldArrow, type Unit } from "../syntax/units.js";
import { fixedUnit } from "../syntax/variables.js";
import { Declarations } from "./declarations.js";
import { Types } from "./types.js";

export type MemberKind = "call" | "get" | "set";

const BASES: AnswerKind<readonly ts.Node[]> = {};

const instanceMembers = weakly((node: ts.ClassLikeDeclaration): ReadonlyMap<string | undefined, ts.ClassElement[]> => {
  const members = node.members.filter((member) => !isStatic(member));
  return groupBy(members, ({ name }) => memberKey(name));
});

/** Who extends and implements whom. */
export class Classes extends Service {
  readonly #declarations = this.analysis.get(Declarations);
  readonly #memory = this.analysis.get(Memory);
  readonly #types = this.analysis.get(Types);
  readonly #lineages = new Map<ts.Node, readonly ts.ClassLikeDeclaration[]>();
  readonly #supertypes = new Map<ts.Node, ReadonlySet<ts.Node>>();

  /** The class and its bases, for as long as their source is at hand. */
  lineage(node: ts.ClassLikeDeclaration): readonly ts.ClassLikeDeclaration[] {
    return remember(this.#lineages, node, () => {
      const lineage = new Set([node]);
      for (const current of lineage) {
        const expression = baseClassExpression(current);
        const declaration = expression && this.#declarations.ofExpression(expression);
        const base = declaration && fixedUnit(declaration);
        if (base && ts.isClassLike(base) && !isAmbient(base)) lineage.add(base);
      }
      return [...lineage];
    });
  }

  hasForeignBase(node: ts.ClassLikeDeclaration): boolean {
    return baseClassExpression(this.lineage(node).at(-1) ?? node) !== undefined;
  }

  /** The member with code that an instance of exactly this class has. */
  memberOf(node: ts.ClassLikeDeclaration, key: string, kind: MemberKind): ts.ClassElement | undefined {
    for (const current of this.lineage(node)) {
      const members = instanceMembers(current).get(key);
      if (members) return members.find((member) => kindOf(member) === kind && codeOfMember(member));
    }
    return undefined;
  }

  /** The declarations of all that a class or interface extends or implements, and its own. */
  supertypes(node: ts.Node): ReadonlySet<ts.Node> {
    return remember(this.#supertypes, node, () => {
      const found = new Set([node]);
      for (const current of found) {
        for (const clause of (current as Partial<ts.ClassLikeDeclaration>).heritageClauses ?? []) {
          for (const base of clause.types.flatMap((type) => this.#declarationsOf(type))) found.add(base);
        }
      }
      return found;
    });
  }

  #declarationsOf(heritage: ts.ExpressionWithTypeArguments): readonly ts.Node[] {
    const named = this.#types.symbolAt(heritage.expression)?.declarations ?? [];
    if (named.length > 0 && named.every((node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node)))
      return named;
    // A base such as `Tagged("Name")` is dear to infer, so the answer is kept past edits.
    return this.#memory.remember(BASES, heritage, () => {
      const type = this.#types.of(heritage);
      const bases = type ? this.#types.declarationsOfAncestry(type) : [];
      for (const base of bases) this.#memory.dependOn(base);
      return bases;
    });
  }
}

export function kindOf(member: ts.Node): MemberKind {
  if (ts.isGetAccessor(member)) return "get";
  return ts.isSetAccessor(member) ? "set" : "call";
}

export function codeOfMember(member: ts.Node): Unit | undefined {
  if (isFunction(member)) return member;
  return ts.isPropertyDeclaration(member) && member.initializer && isFieldArrow(member.initializer)
    ? member.initializer
    : undefined;
}
