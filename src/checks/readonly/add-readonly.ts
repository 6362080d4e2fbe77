import type { TextEdit } from "../text-edit.js";
import type { Property } from "./members.js";

const insert = (position: number, text: string): TextEdit => ({ range: [position, position], text });

/**
 * `readonly` is the last modifier, so it goes right before the name. `start` is where ESLint has the property: in a
 * single-file component, the compiler counts from the start of the script instead.
 */
export function addReadonly(property: Property, annotation: string, start: number): TextEdit[] {
  const { name, questionToken } = property;
  const shift = start - property.getStart();
  const modifier = insert(name.getStart() + shift, "readonly ");
  return annotation ? [modifier, insert((questionToken ?? name).end + shift, `: ${annotation}`)] : [modifier];
}
