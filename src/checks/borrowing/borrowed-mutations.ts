import ts from "#typescript";
import {
  Mutations,
  type AccessPath,
  type Lender,
  type Mutation,
  type MutationPolicy,
  type Write,
} from "../../effects/queries/index.js";
import { Service } from "../../program/analysis.js";
import { Types } from "../../program/resolve/types.js";
import { indexOf } from "../../program/syntax/file-index.js";
import { spellingOf } from "../../program/syntax/names.js";
import { idOf, rootOf } from "../../program/syntax/nodes.js";
import { isAssumedPure } from "../../program/syntax/tags.js";
import { isInlineCallback, unitAround, unitsAround, type Unit } from "../../program/syntax/units.js";
import { receiverOf } from "../../program/syntax/values.js";
import { groupBy, remember, weakly } from "../../support/memo.js";
import { changedObjectIn } from "../mutation/changed-object.js";
import { isOnlyStoredByCursor } from "../mutation/path-setters.js";
import { lenderOfInput } from "./component-inputs.js";
import { isMeantChange } from "./meant-changes.js";
import { reordersToRead } from "./reorders.js";
import { setsSharedModel } from "./shared-models.js";
import { Templates } from "./templates.js";

export { OWNERS } from "../../knowledge/library.js";

/** How many fields and variables a value is followed back through. */
const MOST_HOLDERS = 2;

export interface BorrowedMutation extends Write {
  readonly lender: Lender;
  /** The expression by which the code knows the data. */
  readonly changed: ts.Expression | undefined;
  /** It openly sets a field of an object that is shared to that end. */
  readonly isOfSharedModel: boolean;
  /** How many other expressions of the function change the same data. */
  readonly others: number;
}

type Found = Write & { readonly lender: Lender; readonly path?: AccessPath };

const mayReorder = weakly((unit: Unit): boolean => /\.(sort|reverse)\(/.test(unit.getText()));

export class BorrowedMutations extends Service {
  readonly #policies = new Map<MutationPolicy | undefined, MutationPolicy>();
  readonly #lenders = new Map<Mutation, Lender | undefined>();

  /** `elsewhere` tells the callees whose changes another rule reports. */
  allIn(file: ts.SourceFile, elsewhere: MutationPolicy | undefined): BorrowedMutation[] {
    const policy = remember(this.#policies, elsewhere, () => this.#policyBeside(elsewhere));
    const writes = [file, ...indexOf(file).units]
      .filter((unit) => !isAssumedPure(unit))
      .flatMap((unit) => this.#writesIn(unit, policy))
      // A closure from elsewhere that changes what it has closed over is judged where it is written.
      .filter((write) => write.callee?.path.root !== "frame" && write.node.getSourceFile() === file)
      .map((write) => ({ ...write, changed: changedObjectIn(this.analysis, write) }))
      // The types of a callee may rule out a change that data flow alone allows.
      .filter((write) => !isMeantChange(this.analysis, write, write.changed) && write.callee?.findings().length !== 0);
    const distinct = [...groupBy(writes, ({ node }) => node).values()].map(([write]) => ({
      ...write,
      isOfSharedModel: setsSharedModel(this.analysis.get(Types), write, write.lender, write.changed),
    }));
    const faults = groupBy(distinct, ({ node, lender, changed, path, isOfSharedModel }) =>
      [
        isHeldConstant(lender, path) ? 0 : idOf(functionAround(node)),
        lender.name,
        lender.site && idOf(lender.site),
        changed && holderName(changed),
        isOfSharedModel,
      ].join(),
    );
    return [...faults.values()].map((group) => {
      const [first] = group.toSorted((a, b) => a.node.pos - b.node.pos);
      return { ...first, others: group.length - 1 };
    });
  }

  #writesIn(unit: Unit, policy: MutationPolicy): Found[] {
    const mutations = this.analysis.get(Mutations);
    const ofInputs = mutations.ofInputs(unit).flatMap((mutation): Found[] => {
      const { path } = mutation;
      const lender = this.#lenderOf(mutation);
      const templates = this.analysis.get(Templates);
      if (!lender && path.root !== "this" && path.root !== "global") return [];
      if ((!lender && !templates.mayHold(path) && !mayReorder(unit)) || !path.mayBeObject) return [];
      return mutation.findings(policy).flatMap((write) => {
        if (write.chain.detail?.isOfPart) return [];
        const own = lender ?? templates.lenderOf(path, write) ?? reordersToRead(this.analysis.get(Types), path, write);
        return own ? { ...write, lender: own, path } : [];
      });
    });
    return [...mutations.ofLoans(unit, policy), ...ofInputs];
  }

  /** A fault is told once: in the first function, from the write up, that can tell that the data is not its own. */
  #policyBeside(elsewhere: MutationPolicy | undefined): MutationPolicy {
    return {
      isHarmless: () => false,
      endsAt: (callee) =>
        this.#lenderOf(callee) !== undefined ||
        (callee.path.index !== undefined && (isOnlyStoredByCursor(callee.path) || !!elsewhere?.endsAt(callee))),
    };
  }

  #lenderOf(mutation: Mutation): Lender | undefined {
    return remember(this.#lenders, mutation, () => this.#follow(mutation.path, MOST_HOLDERS));
  }

  #follow(path: AccessPath, holders: number): Lender | undefined {
    const direct = path.lender ?? lenderOfInput(this.analysis, path);
    if (direct || holders === 0) return direct;
    const { lenders, paths } = path.holdings;
    const asTemplate = (held: AccessPath): Lender | undefined =>
      held.variable === path.variable ? undefined : this.analysis.get(Templates).lenderOf(held, undefined);
    return (
      lenders.at(0) ?? paths.map((held) => this.#follow(held, holders - 1) ?? asTemplate(held)).find((lender) => lender)
    );
  }
}

/** A field or a variable that shares a constant has one fault, in how it was set, however many functions change it. */
function isHeldConstant({ owner, site }: Lender, path: AccessPath | undefined): boolean {
  return owner === "constant" && site !== undefined && path?.variable !== site;
}

/** Past the callbacks of array methods and the like, which are part of the function that passes them. */
function functionAround(node: ts.Node): Unit {
  const isPart = (unit: Unit): boolean =>
    isInlineCallback(unit) && ts.isCallExpression(unit.parent) && ts.isPropertyAccessExpression(unit.parent.expression);
  return unitsAround(node).find((unit) => !isPart(unit)) ?? unitAround(node);
}

function holderName(changed: ts.Expression): string | undefined {
  const root = rootOf(changed);
  const receiver = ts.isCallExpression(root) && root.arguments.length > 0 && receiverOf(root);
  if (receiver) return holderName(receiver);
  return root.kind === ts.SyntaxKind.ThisKeyword && root !== changed ? spellingOf(root.parent) : spellingOf(root);
}
