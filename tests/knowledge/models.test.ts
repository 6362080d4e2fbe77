import { Linter } from "eslint";
import { expect, test } from "vitest";
import { LIBRARIES } from "../../src/knowledge/index.js";

const INTRINSICS =
  "io log time random fail mutate array fresh unknown borrowed deep each flat iterator text later resolve reject i key";

const config = {
  languageOptions: { globals: Object.fromEntries(INTRINSICS.split(" ").map((name) => [name, "readonly"])) },
  rules: {
    "no-undef": "error",
    "no-shadow": ["error", { builtinGlobals: true }],
    "no-restricted-globals": ["error", "Array", "Object", "Promise", "Map", "Set", "Symbol", "Error", "arguments"],
    "no-restricted-syntax": [
      "error",
      { selector: "Program > * > :not(:function)", message: "A model is one function." },
      { selector: "ThisExpression:not(FunctionExpression *)", message: "An arrow has no `this`." },
    ],
  },
};

const variantsOf = (entry) => [entry.model ?? entry, ...(entry.cases ?? []).flatMap(variantsOf)];

const modelsOf = ({ functions }) =>
  new Set(Object.values(functions).flatMap((members) => Object.values(members).flatMap(variantsOf)));

test.each(LIBRARIES.map((library) => [library.packages[0], library]))(
  "each model of %s is a function that uses only the intrinsics",
  (_, library) => {
    const linter = new Linter();
    const faults = [...modelsOf(library)].flatMap((model) =>
      linter.verify(`(${model});`, config).map(({ message }) => `${message} in ${model}`),
    );
    expect(faults).toEqual([]);
  },
);
