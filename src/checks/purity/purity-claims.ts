import ts from "#typescript";
import {
  actionsIn,
  returnerOf,
  standsAlone,
  verdictOf,
  verdictOfHeld,
  type Impurity,
} from "../../effects/queries/index.js";
import { Service } from "../../program/analysis.js";
import { Implementations } from "../../program/resolve/implementations.js";
import { References } from "../../program/resolve/references.js";
import { Sources } from "../../program/resolve/sources.js";
import { Types } from "../../program/resolve/types.js";
import { indexOf } from "../../program/syntax/file-index.js";
import {
  initializerOf,
  isAccess,
  isFunction,
  isPrivate,
  unwrap,
  walk,
  withWrappers,
} from "../../program/syntax/nodes.js";
import { isAssumedPure, tagsOf } from "../../program/syntax/tags.js";
import { holderOf, unitsAround, type Unit } from "../../program/syntax/units.js";
import { remember } from "../../support/memo.js";
import { isInstalled } from "../../support/paths.js";

export type Scope = "tagged" | "exported" | "all";

/** Why a function must be pure. */
export type Claim = "tag" | "signature" | "scope" | "bundler";

const BUNDLER_DROPS = new Set(["mutation", "writes-state", "io", "log"]);

export class PurityClaims extends Service {
  readonly #hasTag = new Map<string, boolean>();

  in(file: ts.SourceFile, scope: Scope, withBundlerHints: boolean): Map<Unit, Claim> {
    const claims = new Map<Unit, Claim>();
    const hasComments = file.text.includes("@pure") || file.text.includes("__NO_SIDE_EFFECTS__");
    for (const unit of indexOf(file).units) {
      const tags = hasComments ? tagsOf(unit) : undefined;
      const claim = tags?.pure
        ? "tag"
        : this.#isBound(unit)
          ? "signature"
          : this.#isInScope(unit, scope)
            ? "scope"
            : undefined;
      const hinted = withBundlerHints && tags && (tags.bundlerHint || hasHintInHead(unit)) ? "bundler" : undefined;
      if ((claim ?? hinted) && !isAssumedPure(unit)) claims.set(unit, claim ?? "bundler");
    }
    if (hasComments || this.analysis.get(TaggedFiles).texts.length > 0) {
      for (const holder of holdersIn(file)) {
        const claim = hasComments && isTaggedPure(holder) ? "tag" : this.#isBound(holder) ? "signature" : undefined;
        if (claim && this.#isCallable(holder)) claims.set(holder, claim);
      }
    }
    return claims;
  }

  /** What goes against a claim. */
  breaches(unit: Unit, claim: Claim): Impurity[] {
    if (claim === "bundler") return actionsIn(this.analysis, unit).filter(({ effect }) => BUNDLER_DROPS.has(effect));
    const value = initializerOf(unit);
    const { impurities } = value ? verdictOfHeld(this.analysis, unit, value) : verdictOf(this.analysis, unit);
    return impurities.filter(({ path, subject }) => {
      // The tag of a curried function speaks for its body too.
      const isOnOuter = (outer: Unit): boolean => tagsOf(outer).mutates.some(({ name }) => name === subject);
      return !(claim === "scope" && path && (path.isDeclaredMutated || unitsAround(unit).some(isOnOuter)));
    });
  }

  #isCallable(holder: ts.Node): boolean {
    const types = this.analysis.get(Types);
    return types.callSignatures(types.of(initializerOf(holder) ?? holder)).length > 0;
  }

  #isBound(unit: Unit): boolean {
    const holder = holderOf(unit);
    if (!ts.isClassElement(holder) && !ts.isObjectLiteralElement(holder)) return false;
    const name = holder.name?.getText() ?? "";
    // Asking the checker what each method implements is dear, and few names have a tagged signature.
    const isTagged = remember(this.#hasTag, name, () =>
      this.analysis.get(TaggedFiles).texts.some((text) => text.includes(name)),
    );
    const signatures = isTagged ? this.analysis.get(Implementations).signaturesOf(unit) : [];
    return signatures.some((node) => !isFunction(node) && tagsOf(node).pure);
  }

  #isInScope(unit: Unit, scope: Scope): boolean {
    return scope !== "tagged" && standsAlone(this.analysis, unit) && (scope === "all" || this.#isExported(unit));
  }

  #isExported(node: ts.Node): boolean {
    const holder = holderOf(node);
    const returner = returnerOf(this.analysis, node);
    if (ts.isClassElement(holder)) return !isPrivate(holder) && this.#isExported(returner ?? holder.parent);
    if (returner) return this.#isExported(returner);
    if (ts.isObjectLiteralElement(holder)) return this.#isExported(holder.parent);
    if (ts.isBinaryExpression(holder)) return /^(module\.)?exports\b/.test(holder.left.getText());
    if (!ts.isExpression(holder)) return this.analysis.get(References).isVisibleElsewhere(holder);
    // `export const area = memoize((shape) => …)` exports the function that it wraps.
    const { parent } = withWrappers(holder);
    return (ts.isCallExpression(parent) || ts.isArrayLiteralExpression(parent)) && this.#isExported(parent);
  }
}

/** The variables and properties whose value is a name or a call, and so may be a function that is written elsewhere. */
function holdersIn(file: ts.SourceFile): ts.Node[] {
  const holders: ts.Node[] = [];
  walk(file, (node) => {
    const isDeclaration = !ts.isExpression(node) && !ts.isExportAssignment(node);
    const initializer = isDeclaration ? initializerOf(node) : undefined;
    const value = initializer && unwrap(initializer);
    if (value && (ts.isIdentifier(value) || isAccess(value) || ts.isCallExpression(value))) holders.push(node);
  });
  return holders;
}

function isTaggedPure(holder: ts.Node): boolean {
  const { parent } = holder;
  const isFirst = ts.isVariableDeclarationList(parent) && parent.declarations[0] === holder;
  const { pure, assumePure } = tagsOf(isFirst ? parent.parent : holder);
  return pure && !assumePure;
}

/** Bundlers also take the mark between `export` and `function`. */
function hasHintInHead(unit: Unit): boolean {
  if (!ts.isFunctionDeclaration(unit)) return false;
  return /[@#]__NO_SIDE_EFFECTS__/.test(unit.getSourceFile().text.slice(unit.getStart(), unit.parameters.pos));
}

/** The texts of the project's own files that have a `@pure` tag. */
class TaggedFiles extends Service {
  readonly #declarations = this.analysis.program
    .getSourceFiles()
    .filter((file) => file.isDeclarationFile && !isInstalled(file.fileName));
  readonly texts = [...this.analysis.get(Sources).files, ...this.#declarations]
    .filter((file) => indexOf(file).hasPureTag)
    .map(({ text }) => text);
}
