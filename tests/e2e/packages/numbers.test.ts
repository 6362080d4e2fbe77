import { test } from "vitest";
import { pinned, testPackages } from "./support/index.js";
import { expectMethodsAsListed } from "./support/methods.js";

/** What all of them agree on. */
const arithmetic = (type) => `
  export const sum = (a: ${type}, b: ${type}) => a.plus(b).times("1.5").div(100).toFixed(2); //> new ${type}(1), new ${type}(2)
  export const fromNumber = (value: number) => new ${type}(value).minus(-1); //> 1`;

const project = testPackages({
  install: {
    ...pinned("big.js", "@types/big.js", "decimal.js"),
    "bignumber.js": "11.1.5",
    bignumber9: "npm:bignumber.js@9.3.1",
    "decimal.js-light": "2.5.1",
  },
  names: { "big.js": [], "bignumber.js": [], "decimal.js": [], "decimal.js-light": [] },
  compilerOptions: { module: "preserve" },
  examples: {
    "bigs.ts": `
      import Big from "big.js"; ${arithmetic("Big")}
      export const read = (text: string) => Big(text); //> "x"
      export const hex = () => new Big("0x1f");
      export const share = (total: Big, count: number) => total.div(count); //> Big(1), 0
      export const rest = (total: Big) => total.mod("0.0"); //> Big(1)
      export const negated = (total: Big) => total.div(-1); //> Big(1)
      export const root = (value: Big) => value.sqrt(); //> Big(-1)
      export const notANumber = (value: number) => new Big(value); //> NaN //! missed throws`,
    "decimals.ts": `
      import Decimal from "decimal.js"; ${arithmetic("Decimal")}
      const Money = Decimal.clone({ precision: 9 });
      export const read = (text: string) => new Decimal(text); //> "x"
      export const readMoney = (text: string) => new Money(text); //> "1" //! unseen unknown
      export const spelled = () => [new Decimal("0x1f"), new Decimal("-Infinity"), new Decimal("NaN")];
      export const plusOne = (value: Decimal) => Decimal.add(value, "1"); //> new Decimal(1)
      export const share = (total: Decimal, count: number) => total.div(count).sqrt(); //> new Decimal(-1), 0
      export const roll = () => Decimal.random();`,
    "light.ts": `
      import Decimal from "decimal.js-light"; ${arithmetic("Decimal")}
      export const read = (text: string) => new Decimal(text); //> "x"
      export const endless = () => new Decimal("Infinity");
      export const share = (total: Decimal, count: number) => total.div(count); //> new Decimal(1), 0
      export const log = (value: Decimal) => value.ln(); //> new Decimal(0)`,
    "bignumber11.ts": `
      import { BigNumber } from "bignumber.js"; ${arithmetic("BigNumber")}
      export const read = (text: string) => new BigNumber(text); //> "x"
      export const called = (text: string) => BigNumber(text); //> "x"
      export const compare = (value: BigNumber, text: string) => value.eq(text); //> BigNumber(1), "x"
      export const spelled = () => BigNumber.sum("0x1f", "Infinity");
      export const share = (total: BigNumber, count: number) => total.div(count); //> BigNumber(1), 0
      export const roll = () => BigNumber.random();`,
    "bignumber9.ts": `
      import { BigNumber } from "bignumber9"; ${arithmetic("BigNumber")}
      export const read = (text: string) => new BigNumber(text).plus(text); //> "x"`,
  },
});

test.each(["big.js", "bignumber.js", "decimal.js", "decimal.js-light"])(
  "no method of %s changes its number",
  (name) => {
    const Number = project.require(name);
    expectMethodsAsListed(name, ["dist/", "*"], () => new Number(0.75), [() => 1, () => new Number(2)]);
  },
);
