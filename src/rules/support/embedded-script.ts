import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "#typescript";
import { embeddedLines } from "../../effects/queries/index.js";

type SourceCode = Readonly<TSESLint.SourceCode>;

const SCRIPT_TAG = /<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>/g;

/**
 * In a Vue file, TypeScript sees the scripts alone, joined and reordered where there are two. Gives what to add to one
 * of its positions to reach ESLint's, which is `undefined` in code that the parser made up.
 */
export function embeddedScript(
  sourceFile: ts.SourceFile,
  sourceCode: SourceCode,
  services: ParserServicesWithTypeInformation,
): (position: number) => number | undefined {
  const childAt = (node: ts.Node, position: number): ts.Node | undefined =>
    node.forEachChild((child) => (position <= child.end ? child : undefined));

  function shiftAt(position: number): number | undefined {
    for (let node = childAt(sourceFile, position); node; node = childAt(node, position)) {
      const estree = services.tsNodeToESTreeNodeMap.get(node) as TSESTree.Node | undefined;
      if (estree && node.getWidth() > 0 && sourceCode.text.endsWith(node.getText(), estree.range[1])) {
        return estree.range[1] - node.end;
      }
    }
    return undefined;
  }

  embeddedLines.set(sourceFile, (position) => {
    return sourceCode.text.slice(0, position + (shiftAt(position + 1) ?? 0)).split("\n").length;
  });
  return shiftAt;
}

/** Vue runs `<script setup>` once for each instance of the component, so its variables are not the module's. */
export function isInScriptSetup(filename: string, sourceCode: SourceCode, place: TSESTree.Position): boolean {
  if (!filename.endsWith(".vue")) return false;
  const tag = sourceCode.text.slice(0, sourceCode.getIndexFromLoc(place)).match(SCRIPT_TAG)?.at(-1) ?? "";
  return /\ssetup\b/.test(tag);
}
