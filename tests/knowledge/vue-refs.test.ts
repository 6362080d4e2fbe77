import { test } from "vitest";
import { expectReports } from "../support/lint.js";

test("a ref is a handle, and a parameter that is put in one is not", () => {
  expectReports(
    "no-parameter-mutation",
    `import { ref, type Ref } from "vue";
    interface Form { name: string }
    export function clear(initial: Form, given: Ref<Form>, hidden: unknown) {
      ref(initial).value.name = ""; // report
      ref(initial).value = { name: "" };
      ref({ ...initial }).value.name = "";
      given.value.name = "";
      (hidden as Ref<Form>).value.name = "";
    }`,
  );
});
