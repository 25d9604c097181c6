#!/usr/bin/env node
import { main } from "./cli.js";

const streams = [process.stdout, process.stderr];

// A reader such as `head` may close the pipe early, which is no fault of the build.
for (const stream of streams) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

void main(process.argv).then(async (exitCode) => {
  // Exiting at once skips Node's freeing of its heap, which takes a twentieth of a build. The output is flushed first.
  await Promise.all(streams.map((stream) => new Promise((flushed) => stream.write("", flushed))));
  process.exit(exitCode);
});
