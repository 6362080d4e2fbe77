import { Linter } from "eslint";
import { expect, test } from "vitest";
import { LIBRARIES } from "../../src/knowledge/index.js";

const INTRINSICS =
  "io log time random fail mutate array fresh draftOf unknown borrowed deep each flat iterator text later resolve reject i key";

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

/** Has an effect, or is unknown. */
const IS_NOT_PURE = /\b(io|log|time|random|mutate)\(|unknown\(\)\(/;

test("no catch-all is pure, so a member that a package gains is not taken for pure", () => {
  const pure = LIBRARIES.flatMap(({ packages, functions }) =>
    Object.entries(functions).flatMap(([owners, members]) =>
      Object.entries(members)
        .filter(([names]) => /(^|\s)\*/.test(names))
        .filter(([, entry]) => !variantsOf(entry).every((model) => IS_NOT_PURE.test(model)))
        .map(() => `${packages[0]}: ${owners}`),
    ),
  );
  expect(pure).toEqual([]);
});
