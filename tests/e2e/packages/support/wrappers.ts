// A file for each package, with a function that only calls it for each function that the package exports.
import path from "node:path";
import ts from "typescript";
import { writeFiles } from "../../../support/files.js";

const PREFIX = "call_";

const isFunction = (type) => type.getCallSignatures().length > 0 && type.getConstructSignatures().length === 0;

/** Named exports come first, since a default export often repeats them as its members. */
function functionsOf(checker, file) {
  const [namespace, byDefault] = file.statements.map(({ importClause }) =>
    checker.getTypeAtLocation(importClause.name ?? importClause.namedBindings.name),
  );
  const membersOf = (type) =>
    checker
      .getPropertiesOfType(type)
      .map((member) => ({ name: member.name, type: checker.getTypeOfSymbol(member) }))
      .filter(({ name }) => name !== "default" && /^[a-z$][\w$]*$/i.test(name));
  const found = [
    ...membersOf(namespace).map((member) => ({ ...member, callee: `the_${member.name}`, isNamed: true })),
    { name: "default", type: byDefault, callee: "main" },
    ...membersOf(byDefault).map((member) => ({ ...member, callee: `main.${member.name}` })),
  ].filter(({ type }) => isFunction(type));
  return found.filter((each) => each === found.find(({ name }) => name === each.name));
}

function wrapperOf(checker, { name, type, callee }) {
  // Of overloads, `Parameters` gives the last.
  const parameters = type
    .getCallSignatures()
    .at(-1)
    .parameters.map(({ valueDeclaration }, index) => {
      const declared = `Parameters<typeof ${callee}>[${index}]`;
      if (valueDeclaration?.dotDotDotToken) return [`...rest`, `: ${declared}[]`];
      return [
        `p${index}`,
        `${valueDeclaration && checker.isOptionalParameter(valueDeclaration) ? "?" : ""}: ${declared}`,
      ];
    });
  const head = parameters.map((parts) => parts.join("")).join(", ");
  return `export const ${PREFIX}${name} = (${head}) => ${callee}(${parameters.map(([passed]) => passed).join(", ")});`;
}

function sourceOf(checker, packageName, probe) {
  const functions = functionsOf(checker, probe);
  const named = functions.filter(({ isNamed }) => isNamed).map(({ name, callee }) => `${name} as ${callee}`);
  const clauses = [named.length < functions.length && "main", named.length > 0 && `{ ${named.join(", ")} }`];
  const imports = `import ${clauses.filter(Boolean).join(", ")} from "${packageName}";`;
  return [imports, ...functions.map((each) => wrapperOf(checker, each)), ""].join("\n");
}

const fileNameOf = (root, packageName) => path.join(root, "wrappers", `${packageName}.ts`);

function programOf(root, options, packages, textOf) {
  writeFiles(
    root,
    Object.fromEntries(packages.map((name) => [path.relative(root, fileNameOf(root, name)), textOf(name)])),
  );
  const host = { ...ts.createCompilerHost(options, true), getCurrentDirectory: () => root };
  return ts.createProgram(
    packages.map((name) => fileNameOf(root, name)),
    options,
    host,
  );
}

/** Writes the files, and gives their program. */
export function wrapPackages(root, options, packages) {
  const probes = programOf(
    root,
    options,
    packages,
    (name) => `import * as all from "${name}";\nimport main from "${name}";\n`,
  );
  return programOf(root, options, packages, (name) =>
    sourceOf(probes.getTypeChecker(), name, probes.getSourceFile(fileNameOf(root, name))),
  );
}

/** Gives `{ packageName, name, unit }` for each. */
export const wrappersIn = (program, root, packageName) =>
  program
    .getSourceFile(fileNameOf(root, packageName))
    .statements.flatMap(({ declarationList }) => declarationList?.declarations ?? [])
    .map(({ name, initializer }) => ({ packageName, name: name.text.slice(PREFIX.length), unit: initializer }));
