import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { ModuleGraph } from "../../../program/modules/module-graph.js";
import { ownFilesOf } from "../../../program/modules/own-files.js";
import { NameTable } from "../../../program/syntax/name-table.js";
import { nameText } from "../../../program/syntax/names.js";
import { isPrivate } from "../../../program/syntax/nodes.js";
import { remember } from "../../../support/memo.js";
import type { Property } from "../members.js";
import { Heritage } from "../program/heritage.js";
import { isOfHiddenType } from "../program/hidden-types.js";
import { Shapes } from "../shapes.js";
import { ComputedWrites } from "./computed-writes.js";
import { NamesakeWrites } from "./namesake-writes.js";
import { writeSitesIn, type WriteSite } from "./write-sites.js";
import { Trace, type WriteTarget } from "./write-targets.js";

/** Who writes a property. The checker is asked about the writes of that name, and then about those with a computed key. */
export class Writes extends Service {
  readonly #targets = new Map<WriteSite, readonly WriteTarget[]>();
  readonly #named = new Map<readonly WriteSite[], { readonly writes: NamesakeWrites; traced: number }>();
  #namedSites: NameTable<WriteSite> | undefined;

  /**
   * A place that writes the property after construction.
   * @assumePure what it traces is only remembered
   */
  writeOf(property: Property, key: string): ts.Node | undefined {
    const file = property.getSourceFile();
    const sites = writeSitesIn(file).named.get(key) ?? [];
    if (ts.isPrivateIdentifier(property.name))
      return sites.find(({ node }) => classOfPrivateName(node, key) === property.parent)?.node;
    const nearby = this.#tracedUntil(property, sites)?.to(property);
    if (nearby) return nearby.node;
    const named = this.#among(this.#namedWrites(property, key), property, key);
    if (named) return named.node;
    const computed = this.analysis.get(ComputedWrites);
    for (const writes of this.#isHidden(property, key) ? computed.ofHidden(key, file) : computed.of(key, file)) {
      const site = this.#among(writes, property, key);
      if (site) return site.node;
    }
    return undefined;
  }

  #among(writes: NamesakeWrites | undefined, property: Property, key: string): WriteSite | undefined {
    if (!writes || writes.isEmpty) return undefined;
    const direct = writes.to(property);
    if (direct) return direct;
    const { above, below, heirs } = this.analysis.get(Heritage).lineageOf(property, key);
    const shapes = this.analysis.get(Shapes);
    const merged = shapes.declarationsOf(shapes.holderOf(property), key);
    const inherited = [...merged, ...above, ...below].map((each) => writes.to(each)).find((site) => site);
    if (inherited) return inherited;
    const isComparable = writes.hasViews && !isPrivate(property);
    const types = isComparable ? [...shapes.wholesOf(property, key), ...heirs] : [];
    const meets = ({ node }: WriteSite): boolean =>
      this.analysis.get(ModuleGraph).mayMeet(node.getSourceFile(), property.getSourceFile());
    return writes.untyped.find(meets) ?? types.map((type) => writes.throughViewOf(type, meets)).find((site) => site);
  }

  #isHidden(property: Property, key: string): boolean {
    if (!isOfHiddenType(property)) return false;
    const { above, below } = this.analysis.get(Heritage).lineageOf(property, key);
    return [...above, ...below].every(isOfHiddenType);
  }

  #namedWrites(property: Property, key: string): NamesakeWrites | undefined {
    this.#namedSites ??= new NameTable(ownFilesOf(this.analysis.program).map((file) => writeSitesIn(file).named));
    return this.#tracedUntil(property, this.#namedSites.get(key));
  }

  /** The sites are traced in order, and only until one writes the property itself. */
  #tracedUntil(property: Property, sites: readonly WriteSite[]): NamesakeWrites | undefined {
    if (sites.length === 0) return undefined;
    const known = remember(this.#named, sites, () => ({
      writes: new NamesakeWrites(this.analysis),
      traced: 0,
    }));
    for (; known.traced < sites.length && !known.writes.to(property); known.traced++) {
      known.writes.add(this.#targetsOf(sites[known.traced]));
    }
    return known.writes;
  }

  #targetsOf(site: WriteSite): readonly WriteTarget[] {
    return remember(this.#targets, site, () => new Trace(this.analysis, site).targets);
  }
}

/** A `#name` belongs to the nearest class around it that declares one. */
function classOfPrivateName(node: ts.Node, name: string): ts.Node | undefined {
  return ts.findAncestor(
    node,
    (outer) => ts.isClassLike(outer) && outer.members.some((each) => nameText(each.name) === name),
  );
}
