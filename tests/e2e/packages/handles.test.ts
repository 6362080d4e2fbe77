import { HANDLES } from "../../../src/knowledge/libraries/handles.js";
import { testPackages } from "./support/index.js";

const packages = HANDLES.flatMap((library) => library.packages);

testPackages({
  install: {
    "@hapi/hapi": "21.4.14",
    "@sveltejs/kit": "2.70.4",
    "@types/markdown-it": "14.2.0",
    h3: "2.1.2",
    "react-native-reanimated": "4.8.1",
    vuex: "4.1.0",
  },
  names: Object.fromEntries(packages.map((name) => [name, []])),
  // Vuex's `exports` leave out its types.
  imports: packages.map((name) => (name === "vuex" ? "./node_modules/vuex/types/index.js" : name)),
  compilerOptions: { module: "preserve" },
});
