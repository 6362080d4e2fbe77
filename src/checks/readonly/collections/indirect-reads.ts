import ts from "#typescript";
import { PROPERTY_COPIERS, VALUE_READERS } from "../../../knowledge/readonly.js";
import { Service } from "../../../program/analysis.js";
import { ModuleGraph } from "../../../program/modules/module-graph.js";
import { ownFilesOf } from "../../../program/modules/own-files.js";
import { Types } from "../../../program/resolve/types.js";
import { indexOf } from "../../../program/syntax/file-index.js";
import { dottedName } from "../../../program/syntax/names.js";
import { addToGroup } from "../../../support/memo.js";
import { DeclaredTypes } from "../declared-types.js";
import type { Property } from "../members.js";
import { keyOfType, Shapes } from "../shapes.js";
import { mentionsIn } from "./mentions.js";

export interface IndirectRead {
  /** `value`: the node's value may be the property's. `copy`: the node's properties go into another object. */
  readonly kind: "value" | "copy" | "opaque";
  readonly node: ts.Node;
}

/** The places that get at a property without naming it. */
export class IndirectReads extends Service {
  readonly #reads = new Map<ts.Node, IndirectRead[]>();
  readonly #visited = new Set<ts.SourceFile>();
  readonly #served = new Set<ts.SourceFile>();

  of(property: Property): readonly IndirectRead[] {
    const file = property.getSourceFile();
    const files = ownFilesOf(this.analysis.program);
    if (!this.#served.has(file) && this.#visited.size < files.length) {
      for (const each of this.analysis.get(ModuleGraph).dependentsOf(file)) {
        if (!this.#visited.has(each)) this.#visit(each);
      }
      this.#served.add(file);
    }
    return this.#reads.get(property) ?? [];
  }

  #visit(file: ts.SourceFile): void {
    const { computedReads, spreads } = mentionsIn(file);
    for (const node of computedReads) {
      if (ts.isElementAccessExpression(node))
        this.#note({ kind: "value", node }, node.expression, node.argumentExpression);
      else if (ts.isComputedPropertyName(node))
        this.#note({ kind: "opaque", node }, node.parent.parent, node.expression);
      else this.#note({ kind: "opaque", node }, node.objectType, node.indexType);
    }
    for (const node of spreads) this.#note({ kind: "copy", node }, node.expression);
    for (const name of [...VALUE_READERS, ...PROPERTY_COPIERS]) {
      const calls = (indexOf(file).calls.get(name.split(".")[1]) ?? []).filter(
        (call) => dottedName(call.expression) === name,
      );
      for (const node of calls.flatMap((call) => call.arguments ?? [])) {
        this.#note({ kind: VALUE_READERS.has(name) ? "opaque" : "copy", node }, node);
      }
    }
    this.#visited.add(file);
  }

  #note(read: IndirectRead, object: ts.Node, key?: ts.Node): void {
    const types = this.analysis.get(Types);
    const shapes = this.analysis.get(Shapes);
    const declared = ts.isExpression(object) ? this.analysis.get(DeclaredTypes).of(object) : undefined;
    const type = declared ?? types.of(object);
    const objects = (type ? shapes.objectsIn(type) : []).filter((each) => !this.analysis.checker.isArrayLikeType(each));
    if (objects.length === 0) return;
    const keys = key ? types.alternatives(types.of(key)).map(keyOfType) : [undefined];
    for (const [name, { declarations = [] }] of objects.flatMap((each) => [...shapes.propertiesOf(each)])) {
      if (keys.includes(undefined) || keys.includes(name))
        for (const each of declarations) addToGroup(this.#reads, each, read);
    }
  }
}
