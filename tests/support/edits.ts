import { expect } from "vitest";

/** The files of a project, with the first `from` in one of them replaced. */
export function edited(files, [name, from, to]) {
  expect(files[name]).toContain(from);
  return { ...files, [name]: files[name].replace(from, to) };
}
