import { createRequire } from "node:module";
import { compileHere } from "../support/agreement.js";
import { testEffect } from "../support/effect-cases.js";

testEffect({ version: 4, require: createRequire(import.meta.url), compile: compileHere });
