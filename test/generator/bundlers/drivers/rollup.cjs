const path = require("node:path");
const actionsGen = require("actions-gen/rollup");
const { rollup, watch } = require("rollup");
const { atEnd, options, print, stripTypes, watching } = require("./shared.cjs");

const typescript = {
  name: "typescript",
  resolveId: (source, importer) =>
    importer && path.resolve(path.dirname(importer), source.replace(/\.js$/, ".ts")),
  transform: stripTypes,
};
const warnings = [];
const config = {
  input: "main.js",
  output: { dir: "dist" },
  external: /^actions-gen\//,
  plugins: [typescript, actionsGen(options)],
  onwarn: ({ message }) => warnings.push(message),
  onLog: (level, log, handle) => (level === "info" ? console.error(log.message) : handle(level, log)),
};
const done = (error) => print(error ? [error.message] : [], warnings.splice(0));

if (watching) {
  const watcher = watch(config).on("event", ({ code, error }) => {
    if (code === "BUNDLE_END" || code === "ERROR") done(error);
  });
  atEnd(() => watcher.close());
} else {
  rollup(config)
    .then((bundle) => bundle.write(config.output))
    .then(() => done(), done);
}
