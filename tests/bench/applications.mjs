// Installed projects that the benchmark is pointed at. They are only read.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export function applicationAt(folder) {
  const root = fs.realpathSync(folder);
  return { name: path.basename(root), root, isApplication: true };
}

/** Gives `action` a copy that it may write to. Links are copied as what they lead to, but for `node_modules`. */
export function withCopy(application, action) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-copy-")));
  const filter = (source, copy) => {
    const name = path.basename(source);
    if (name === ".git" || !fs.existsSync(source)) return false;
    if (name === "node_modules") fs.symlinkSync(fs.realpathSync(source), copy, "junction");
    return name !== "node_modules";
  };
  try {
    fs.cpSync(application.root, root, { recursive: true, dereference: true, filter });
    return action({ ...application, root });
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}
