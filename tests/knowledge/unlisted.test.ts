// Functions of a library that a call does not name by an entry of its table.
import { test } from "vitest";
import { expectFacts } from "../support/facts.js";

const setup = { compilerOptions: { module: "preserve", types: [] } };

test("a hook needs no entry, and a function that a library hands over is known by its type", () => {
  expectFacts(
    `import { atom } from "jotai";
    import { useReducerAtom } from "jotai/utils";
    import type { Dispatch } from "react";
    import { create } from "zustand";
    import { immer } from "zustand/middleware/immer";
    const count = atom(0);
    export const useCount = () => useReducerAtom(count, (n: number) => n + 1); //=> impure: io
    export const close = (props: { setOpen: Dispatch<boolean> }) => props.setOpen(false); //=> impure: io
    export const pick = (props: { onPick: () => void }) => props.onPick(); //=> unknown
    export const given = (setOpen: Dispatch<boolean>) => setOpen(false); //=> pure
    export const useStore = create<{ n: number; read(): number; reset(): void }>()(
      immer((set, get) => ({
        n: 0,
        read: () => get().n, //=> impure: io
        reset: () => set({ n: 0 }), //=> impure: io
      })),
    );`,
    setup,
  );
});

test("a record that a library builds holds only the functions that were put in it", () => {
  expectFacts(
    `import * as R from "fp-ts/Record";
    const link = (suffix: string) => (slug: string) => slug + suffix;
    const paths = R.map((suffix: string) => ({ href: link(suffix) }))({ about: "/about" });
    const clocks = Object.fromEntries(["a"].map((name) => [name, () => Date.now()]));
    export const about = (slug: string) => paths.about.href(slug); //=> pure
    export const now = () => clocks.a(); //=> impure: time`,
    setup,
  );
});

test("a constant that was taken from the world has the methods that the program gives to its type", () => {
  expectFacts(
    `const exit = () => console.log("exit");
    export const bridge = { exit };
    declare global { interface Window { bridge: typeof bridge } }
    const maybe = navigator.onLine ? window.bridge : null;
    export const close = () => maybe?.exit(); //=> impure: log`,
    setup,
  );
});
