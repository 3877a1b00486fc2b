#!/usr/bin/env node
import { CommanderError } from "commander";
import { execute } from "./program";

// A reader that stops early, as `head` does, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await execute(process.argv.slice(2));
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode;
  else {
    const { code = "internal", message } = error as NodeJS.ErrnoException;
    process.stderr.write(`topo: ${message.replace(/[\p{Cc}\s]+/gu, " ")} [${code}]\n`);
    process.exitCode = 1;
  }
}
