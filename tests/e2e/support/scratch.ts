// Vitest's global set-up: one folder outside the checkout, shared by the test files of a run and removed after it.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export default function setup({ provide }) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "purity-e2e-")));
  // Packing rebuilds dist/, so it must be over before any test reads that.
  execFileSync("npm", ["pack", "--pack-destination", scratch], {
    cwd: path.resolve(import.meta.dirname, "../../.."),
    stdio: "pipe",
    encoding: "utf8",
  });
  provide("tarball", path.join(scratch, fs.readdirSync(scratch)[0]));
  provide("scratch", scratch);
  return () => fs.rmSync(scratch, { recursive: true, force: true });
}
