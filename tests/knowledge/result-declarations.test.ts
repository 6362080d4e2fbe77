// Holds the tables of the Result libraries against the declarations of the installed packages.
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { lookUp } from "../../src/program/resolve/known-functions.js";
import { packageOf, tableOwnersOf } from "../../src/program/resolve/provenance.js";
import { memberKey } from "../../src/program/syntax/keys.js";
import { walk } from "../../src/program/syntax/nodes.js";
import { RESULT_LIBRARIES } from "../../src/knowledge/results/index.js";
import { createProgram } from "../support/program.js";

/** Names in the shared models that the installed version does not have. */
const OF_OTHER_VERSIONS = {
  effect:
    "Either right left isEither isRight isLeft getRight getLeft mapLeft filterOrLeft fromNullable flatMapNullable Left Right " +
    "Tag GenericTag",
  "ts-results":
    "isOk isErr isSome isNone toAsyncResult toAsyncOption mapOr mapOrElse or orElse unwrapOrElse unwrapErr expectErr " +
    "partition fromNullable fromOptional fromNullish AsyncResult AsyncOption then",
  "ts-results-es": "else safeUnwrap",
};

function declarationsOf(packageName) {
  const program = createProgram(`import "${packageName}";`, { types: [] });
  const found = [];
  for (const file of program.getSourceFiles().filter((each) => packageOf(program, each) === packageName)) {
    walk(file, (node) => {
      const isConstructor = ts.isConstructorDeclaration(node) || ts.isConstructSignatureDeclaration(node);
      const name = isConstructor ? "new" : memberKey(node.name)?.replace(/^@@(.*)/, "[Symbol.$1]");
      if (name) found.push({ node, name, owners: tableOwnersOf(node) });
      return !ts.isFunctionLike(node);
    });
  }
  return found;
}

function signaturesOf(node) {
  if (ts.isFunctionLike(node)) return [node];
  if (!ts.isVariableDeclaration(node) || !node.type) return [];
  return (ts.isTypeLiteralNode(node.type) ? node.type.members : [node.type]).filter(ts.isFunctionLike);
}

const parse = (model) => ts.createSourceFile("m.js", `(${model})`, 99).statements[0].expression.expression;
const isRest = ({ dotDotDotToken }) => dotDotDotToken;

describe.each(RESULT_LIBRARIES.map((library) => [library.packages[0], library]))("%s", (packageName, { functions }) => {
  const declarations = declarationsOf(packageName);

  it("declares every owner and name in the table", () => {
    const declared = new Set(declarations.flatMap(({ name, owners }) => [name, ...owners]));
    const excused = new Set(OF_OTHER_VERSIONS[packageName]?.split(" "));
    const names = Object.entries(functions)
      .flatMap(([owners, members]) => [owners, ...Object.keys(members)])
      .flatMap((key) => key.split(" "))
      .map((name) => name.split("/")[0]);
    expect([...new Set(names)].filter((name) => !declared.has(name) && !excused.has(name))).toEqual([]);
  });

  it("gives each signature a model that is curried like it and takes its callbacks", () => {
    const faults = declarations.flatMap(({ node, name, owners }) =>
      signaturesOf(node).flatMap((signature) => {
        const parameters = signature.parameters.filter((parameter) => parameter.name.text !== "this");
        const variants = lookUp(packageName, owners, name);
        const givesFunction = signature.type !== undefined && ts.isFunctionTypeNode(signature.type);
        const entry = variants?.get(String(parameters.length)) ?? (givesFunction && variants?.get("fn"));
        const text = (entry || variants?.get(""))?.model;
        if (!text || parameters.some(isRest)) return [];
        const model = parse(text);
        const lastCallback = parameters.findLastIndex(({ type }) => type && ts.isFunctionTypeNode(type));
        const runsNothing = model.parameters.length === 0;
        const fits =
          (!givesFunction || ts.isArrowFunction(model.body) || runsNothing) &&
          (lastCallback < model.parameters.length || model.parameters.some(isRest) || runsNothing);
        return fits ? [] : [`${owners[0]}.${name}/${parameters.length}: ${text}`];
      }),
    );
    expect(faults).toEqual([]);
  });
});
