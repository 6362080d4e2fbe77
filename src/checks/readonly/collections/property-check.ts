import ts from "#typescript";
import type { Analysis } from "../../../program/analysis.js";
import { nameText } from "../../../program/syntax/names.js";
import { isPrivate, isWithin } from "../../../program/syntax/nodes.js";
import { DeclaredWrites } from "../boundary/declared-writes.js";
import { Outsiders } from "../boundary/outsiders.js";
import type { Property } from "../members.js";
import { Heritage } from "../program/heritage.js";
import { TypeProbes } from "../program/type-probes.js";
import { isComparedForIdentity } from "../properties/obstacles.js";
import { isUntyped, Shapes } from "../shapes.js";
import { accessBy, Bearings, type Demand } from "./bearings.js";
import { CollectionTypes, type Collection } from "./collection-types.js";
import { Drafts } from "./drafts.js";
import { IndirectReads } from "./indirect-reads.js";
import { Mentions, mentionsIn, type Mention } from "./mentions.js";
import { Rivals } from "./rivals.js";
import type { Uses } from "./uses.js";

/** Decides whether everything that the program does with a property would stand its collection being readonly. */
export class PropertyCheck {
  readonly #key: string;

  constructor(
    private readonly analysis: Analysis,
    private readonly property: Property,
    private readonly collection: Collection,
    private readonly uses: Uses,
  ) {
    this.#key = nameText(property.name) ?? "";
  }

  /** The cheap questions, and those that most often say no, come first. */
  passes(): boolean {
    const { analysis, property } = this;
    const file = property.getSourceFile();
    const bearings = analysis.get(Bearings);
    const allows = (mention: Mention): boolean => this.#allowsMention(mention);
    const nearby = mentionsIn(file).names.get(this.#key) ?? [];
    if (ts.isPrivateIdentifier(property.name)) return nearby.every(allows);
    if (!bearings.among(nearby, property).every((group) => group.every(allows))) return false;
    const heritage = analysis.get(Heritage);
    const mentions = analysis.get(Mentions);
    const meets = mentions.meeting(file);
    return (
      bearings
        .among(mentions.everywhere(this.#key), property)
        .every((group) => group.every((each) => each.getSourceFile() === file || !meets(each) || allows(each))) &&
      heritage.twinsOf(property, this.#key).length === 0 &&
      this.#agreesWithLineage() &&
      !analysis.get(Outsiders).mentions(property, this.#key) &&
      !analysis.get(DeclaredWrites).handoverOf(property) &&
      !isComparedForIdentity(analysis, property) &&
      !analysis.get(TypeProbes).reaches(property, "renaming") &&
      !analysis.get(TypeProbes).reaches(property, "mutable-collection") &&
      (isPrivate(property) || !analysis.get(TypeProbes).reaches(property, "indexing")) &&
      !analysis.get(Drafts).mayReceive(property) &&
      !analysis.get(Rivals).existFor(property, this.#key, this.collection) &&
      analysis
        .get(IndirectReads)
        .of(property)
        .every(({ kind, node }) => (kind === "value" ? this.uses.allows(node) : kind === "copy"))
    );
  }

  /** The types above must already be readonly, and one below that is not may mutate what this one promises to keep. */
  #agreesWithLineage(): boolean {
    const { checker } = this.analysis;
    const { above, below } = this.analysis.get(Heritage).lineageOf(this.property, this.#key);
    const types = this.analysis.get(CollectionTypes);
    return (
      below.length === 0 &&
      above.every((member) => {
        const type = checker.getTypeAtLocation(member);
        return isUntyped(type) || types.accepts(type, this.collection);
      })
    );
  }

  #allowsMention(name: Mention): boolean {
    const { property } = this;
    const access = ts.isPrivateIdentifier(property.name) ? accessBy(name) : undefined;
    if (access && isWithin(access, property.parent)) return this.uses.allows(access);
    return this.analysis
      .get(Bearings)
      .on(property, name)
      .every((demand) => this.#grants(demand));
  }

  #grants(demand: Demand): boolean {
    const { analysis, collection, uses } = this;
    switch (demand.kind) {
      case "value":
        return uses.allows(demand.node);
      case "binding": {
        const { initializer, name } = demand.node;
        return (!initializer || uses.allowsInflow(initializer)) && uses.allowsBinding(name);
      }
      case "inflow":
        return uses.allowsInflow(demand.node);
      case "member":
        return (
          !!analysis.get(CollectionTypes).membersKept(collection, demand.name) ||
          !collection.parts.some((part) => analysis.get(Shapes).propertiesOf(part).has(demand.name))
        );
      case "private":
        return isPrivate(this.property);
      case "mutable":
        return false;
    }
  }
}
