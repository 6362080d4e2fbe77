import { testPackages } from "./support/index.js";

testPackages({
  install: { "tiny-invariant": "1.3.3", uuid: "14.0.3" },
  names: { "tiny-invariant": [], uuid: [] },
  imports: ["tiny-invariant"],
  examples: {
    "uuid.ts": `
      import * as uuid from "uuid";
      export const id = () => uuid.v4();
      export const fill = (bytes: Uint8Array) => uuid.v4({}, bytes); //> new Uint8Array(16)
      export const read = (text: string) => uuid.parse(text); //> "x" //> uuid.NIL
      export const later = async (text: string) => uuid.parse(text); //> "x"
      export const named = (text: string) => uuid.v5("a", text); //> "x" //! missed throws
      export const stamp = () => Date.now();
    `,
  },
});
