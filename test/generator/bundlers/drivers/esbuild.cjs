const actionsGen = require("actions-gen/esbuild");
const { build, context } = require("esbuild");
const { atEnd, options, print, watching } = require("./shared.cjs");

// It comes after ours, and must still be asked about the entry.
const later = {
  name: "later",
  setup({ onResolve, onEnd }) {
    onResolve({ filter: /^main$/ }, () => ({ path: `${process.cwd()}/main.js` }));
    onEnd(({ errors, warnings }) => print(...[errors, warnings].map((list) => list.map(({ text }) => text))));
  },
};
const config = {
  entryPoints: ["main"],
  outdir: "dist",
  bundle: true,
  format: "esm",
  packages: "external",
  logLevel: "info",
  plugins: [actionsGen(options), later],
};

if (watching) {
  void context(config).then((watcher) => {
    atEnd(() => watcher.dispose());
    return watcher.watch();
  });
} else {
  build(config).catch(() => undefined);
}
