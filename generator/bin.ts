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
  // Left to itself, Node would first take its heap apart, which is a twentieth of a build.
  await Promise.all(streams.map((stream) => new Promise((flushed) => stream.write("", flushed))));
  process.exit(exitCode);
});
