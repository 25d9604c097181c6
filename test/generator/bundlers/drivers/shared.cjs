// A driver bundles the project in the working folder, and prints a line of JSON for each build.
// With --watch it goes on until its input ends. It never calls process.exit, so nothing may keep it alive.

const { transformSync } = require("esbuild");

exports.options = JSON.parse(process.env.PLUGIN_OPTIONS);
exports.watching = process.argv.includes("--watch");
exports.stripTypes = (code) => transformSync(code, { loader: "ts" }).code;
exports.print = (errors, warnings) => console.log(JSON.stringify({ errors, warnings }));
exports.atEnd = (close) => process.stdin.on("end", close).resume();
