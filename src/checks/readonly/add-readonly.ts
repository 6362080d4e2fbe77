import type { TextEdit } from "../text-edit.js";
import { endOfTyping, type Property } from "./members.js";

export const insertion = (position: number, text: string): TextEdit => ({ range: [position, position], text });

/**
 * `readonly` is the last modifier, so it goes right before the name. `start` is where ESLint has the property: in a
 * single-file component, the compiler counts from the start of the script instead.
 */
export function addReadonly(property: Property, annotation: string, start: number): TextEdit[] {
  const { name, questionToken } = property;
  const shift = start - property.getStart();
  return [
    insertion(name.getStart() + shift, "readonly "),
    insertion((questionToken ?? name).end + shift, annotation && `: ${annotation}`),
    insertion(endOfTyping(property) + shift, ""),
  ];
}
