// What the benchmark compares. Only the plugins that a config uses are loaded, as in a real project.
const PEER_RULES = {
  "functional/immutable-data": "error",
  "functional/prefer-immutable-types": "error",
  "functional/no-throw-statements": "error",
  "@typescript-eslint/prefer-readonly": "error",
  "@typescript-eslint/prefer-for-of": "error",
  "no-param-reassign": ["error", { props: true }],
};

export const NOT_THE_APPLICATION = [
  "**/*.{js,jsx,mjs,cjs}",
  "**/*.{test,spec,story,stories}.*",
  "**/{__tests__,__mocks__,tests}/**",
];

export async function configNamed(name, root, { backend, isApplication } = {}) {
  return [...(isApplication ? [{ ignores: NOT_THE_APPLICATION }] : []), ...(await linting(name, root, backend))];
}

async function linting(name, root, backend) {
  const projectService = backend ? { EXPERIMENTAL_backend: backend } : true;
  const common = {
    files: ["**/*.{ts,tsx}"],
    linterOptions: { noInlineConfig: true },
    languageOptions: { parserOptions: { projectService, tsconfigRootDir: root } },
  };
  if (name === "reading" || name === "not reading") {
    const { recommended } = (await import("../../dist/index.js")).configs;
    const settings = { purity: { readDependencies: name === "reading" } };
    return [recommended, { ...common, settings }];
  }
  if (name === "withoutMutation") {
    const rules = { "purity/no-parameter-mutation": "off", "purity/no-borrowed-mutation": "off" };
    return [...(await linting("recommended", root, backend)), { rules }];
  }
  if (name !== "floor" && name !== "peers") return [(await import("../../dist/index.js")).configs[name], common];
  const parser = { files: common.files, languageOptions: { parser: await import("@typescript-eslint/parser") } };
  if (name === "floor") return [parser, common];
  const plugins = {
    functional: (await import("eslint-plugin-functional")).default,
    "@typescript-eslint": (await import("typescript-eslint")).plugin,
  };
  return [{ ...parser, plugins, rules: PEER_RULES }, common];
}
