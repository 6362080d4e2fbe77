import { test } from "vitest";
import { expectFacts } from "../support/facts.js";
import { expectReports } from "../support/lint.js";

test("a state's initializer is called at once", () => {
  expectFacts(`import { useReducer, useState } from "react";
    export const useLast = (queue: string[]) => useState(() => queue.pop()); //=> impure: mutation(queue), io
    export const useSeeded = (seed: string[]) => useReducer((n: number) => n, seed, (all) => all.push("")); //=> impure: mutation(seed), io
    export const useGiven = (list: string[]) => useState(list); //=> impure: io
    export const useAny = (value: any) => useState(value); //=> impure: io`);
});

test("what an initializer does is no fault of the render", () => {
  expectReports(
    "no-impure-render",
    `import { useState } from "react";
    let last = 0;
    const nextId = () => ++last;
    const useConstant = <T>(make: () => T) => useState(make)[0];
    export function useIds() {
      const [inline] = useState(() => { localStorage.setItem("a", "b"); return ++last; });
      const [named] = useState(nextId);
      const wrapped = useConstant(() => nextId() + Math.random());
      const [eager] = useState(nextId()); // report
      return [inline, named, wrapped, eager];
    }`,
  );
});
