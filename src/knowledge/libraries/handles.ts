// Packages of which only the handles are known: the objects that they hand out in order to be changed.
import type { Library } from "../library.js";

const handlesOf = (packages: string, handles: string): Library => ({
  packages: packages.split(" "),
  functions: {},
  handles,
});

export const HANDLES: readonly Library[] = [
  handlesOf("@hapi/hapi", "Request ResponseObject"),
  handlesOf("h3", "H3Event"),
  handlesOf("@sveltejs/kit", "RequestEvent"),
  handlesOf("vuex", "Mutation"),
  handlesOf("react-native-reanimated", "SharedValue"),
  handlesOf("markdown-it", "MarkdownIt StateBlock StateCore StateInline Token"),
];
