// Stands in for an editor: a process that keeps one ESLint instance and lints text that is not saved.
import { fork } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";

const SERVER = `
import { ESLint } from "eslint";

const eslint = new ESLint();
const commands = {
  async lint(filePath, text) {
    const [{ messages }] = await eslint.lintText(text, { filePath });
    return messages.map(({ line, message }) => line + " " + message);
  },
  async repairs(filePath, text) {
    const [{ messages }] = await eslint.lintText(text, { filePath });
    return messages.map(({ line, message, fix }) => line + " " + (fix ? "fix" : message));
  },
  heap() {
    gc();
    gc();
    return process.memoryUsage().heapUsed;
  },
};
process.on("message", async ([command, ...args]) => {
  try {
    process.send({ answer: await commands[command](...args) });
  } catch (error) {
    process.send({ failure: error.stack });
  }
});`;

export function openEditor(project) {
  project.write({ "editor.mjs": SERVER });
  const env = { ...process.env, CI: "" };
  const server = fork("editor.mjs", { cwd: project.root, env, execArgv: ["--expose-gc"] });
  const ended = new AbortController();
  server.on("exit", (code, signal) => ended.abort(new Error(`The editor ended with ${code ?? signal}`)));
  onTestFinished(() => void server.kill());
  async function ask(...request) {
    server.send(request);
    const [{ answer, failure }] = await once(server, "message", { signal: ended.signal });
    if (failure) throw new Error(failure);
    return answer;
  }
  return {
    /** The reports on a file, each as its line and message. */
    lint: (name, text = project.read(name)) => ask("lint", name, text),
    /** The same, with "fix" for the message of a report that has an autofix. */
    repairs: (name, text = project.read(name)) => ask("repairs", name, text),
    heapInMegabytes: async () => (await ask("heap")) / 2 ** 20,
  };
}
