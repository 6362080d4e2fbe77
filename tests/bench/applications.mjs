// Installed projects that the benchmark is pointed at. They are only read.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { NOT_THE_APPLICATION } from "./configs.mjs";

export function applicationAt(folder) {
  const root = fs.realpathSync(folder);
  const files = fs
    .readdirSync(path.join(root, "src"), { recursive: true })
    .filter((file) => /\.tsx?$/.test(file) && !NOT_THE_APPLICATION.some((glob) => path.matchesGlob(file, glob)))
    .sort()
    .map((file) => path.join(root, "src", file));
  return { name: path.basename(root), root, files, isApplication: true };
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
