import fs from "node:fs";
import path from "node:path";

/** Anything but a string is written as JSON, and `undefined` not at all. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    if (content === undefined) continue;
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), typeof content === "string" ? content : JSON.stringify(content));
  }
}
