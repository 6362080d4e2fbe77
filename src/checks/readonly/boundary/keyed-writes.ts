// `form[field] = value` in a test or a template names neither the property nor its type. Any object that the code can
// come by may be the one.
import path from "node:path";
import ts from "#typescript";
import { Service } from "../../../program/analysis.js";
import { currentTextOf } from "../../../program/modules/buffers.js";
import { OutsideImports } from "../../../program/modules/outside-imports.js";
import { isLibraryFile, ownFilesOf } from "../../../program/modules/own-files.js";
import { remember } from "../../../support/memo.js";
import { Shapes } from "../shapes.js";
import { Exposure } from "./exposure.js";
import { wordsIn, type OutsideCode } from "./outside-code.js";

export class KeyedWrites extends Service {
  readonly #members = new WeakMap<readonly OutsideCode[], ReadonlySet<ts.Node>>();

  mayLandOn(member: ts.Node, around: readonly OutsideCode[]): boolean {
    return remember(this.#members, around, () => {
      const { program } = this.analysis;
      const types = around.filter((code) => code.writesByKey).flatMap((code) => this.#typesAtHand(code));
      return this.analysis.get(Shapes).membersWithin(types, (file) => !isLibraryFile(program, file), true);
    }).has(member);
  }

  /** Those of the exports that it or its helpers name, and of the component that it is the template of. */
  #typesAtHand(code: OutsideCode): readonly ts.Type[] {
    const imports = this.analysis.get(OutsideImports);
    const helpers = imports.helpersOf(code.fileName);
    const words = new Set([...code.words.keys(), ...helpers.flatMap((name) => wordsIn(currentTextOf(name) ?? ""))]);
    const page = code.fileName.endsWith(".html") ? path.basename(code.fileName) : undefined;
    const isInSight = (file: ts.SourceFile): boolean => code.isTemplate || imports.sees(code.fileName, file);
    return ownFilesOf(this.analysis.program)
      .filter(isInSight)
      .flatMap((file) => {
        const isHost = file.fileName === code.fileName || (page !== undefined && file.text.includes(page));
        const stem = wordsIn(path.basename(file.fileName))[0];
        return (
          this.analysis
            .get(Exposure)
            .exportedTypesOf(file, (name) => isHost || words.has(name === "default" ? stem : name)) ?? []
        );
      });
  }
}
