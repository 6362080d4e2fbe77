#!/usr/bin/env node
import { runCommand } from "./command.js";

const { argv, env, stdout, stderr } = process;

// A reader such as `head` may leave before the end.
stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

process.exitCode = await runCommand(argv.slice(2), { cwd: process.cwd(), env, stdout, stderr });
