// Holds the tables of the Result libraries against the declarations of the installed packages.
import ts from "typescript";
import { expect, it } from "vitest";
import { lookUp } from "../../src/program/resolve/known-functions.js";
import { packageOf, tableOwnersOf } from "../../src/program/resolve/provenance.js";
import { memberKey } from "../../src/program/syntax/keys.js";
import { walk } from "../../src/program/syntax/nodes.js";
import { RESULT_LIBRARIES } from "../../src/knowledge/results/index.js";
import { createProgram } from "../support/program.js";

/** Names in the shared models that the installed version does not have. */
const OF_OTHER_VERSIONS = {
  "fp-ts": "fromReaderTask",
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

// The slow suite installs io-ts, and holds the names of Effect against both its versions.
const INSTALLED = RESULT_LIBRARIES.filter(({ packages }) => !packages[0].startsWith("io-ts"));

const TABLES = INSTALLED.map((library) => [library.packages[0], library]);

it.each(TABLES.filter(([name]) => name !== "effect"))(
  "%s declares each name in its table",
  (packageName, { functions }) => {
    const declared = new Set(declarationsOf(packageName).flatMap(({ name, owners }) => [name, ...owners]));
    const excused = new Set(OF_OTHER_VERSIONS[packageName]?.split(" "));
    const names = Object.entries(functions)
      .flatMap(([owners, members]) => [owners, ...Object.keys(members)])
      .flatMap((key) => key.split(" "))
      .map((name) => name.split("/")[0]);
    expect([...new Set(names)].filter((name) => !declared.has(name) && !excused.has(name))).toEqual([]);
  },
);

it.each(TABLES)("each model of %s is curried like its signature and takes its callbacks", (packageName) => {
  const faults = declarationsOf(packageName).flatMap(({ node, name, owners }) =>
    signaturesOf(node).flatMap((signature) => {
      const parameters = signature.parameters.filter((parameter) => parameter.name.text !== "this");
      const variants = lookUp(packageName, owners, name);
      const givesFunction = signature.type !== undefined && ts.isFunctionTypeNode(signature.type);
      const entry = variants?.get(String(parameters.length)) ?? (givesFunction && variants?.get("fn"));
      const chosen = entry || variants?.get("");
      if (!chosen || parameters.some(isRest)) return [];
      const lastCallback = parameters.findLastIndex(({ type }) => type && ts.isFunctionTypeNode(type));
      const fits = (model) =>
        model.parameters.length === 0 ||
        ((!givesFunction || ts.isArrowFunction(model.body)) &&
          (lastCallback < model.parameters.length || model.parameters.some(isRest)));
      const models = [chosen, ...(chosen.cases ?? [])].map(({ model }) => parse(model));
      return models.some(fits) ? [] : [`${owners[0]}.${name}/${parameters.length}: ${chosen.model}`];
    }),
  );
  expect(faults).toEqual([]);
});
