const { atEnd, options, print, watching } = require("./shared.cjs");

module.exports = (createCompiler, actionsGen) => {
  const compiler = createCompiler({
    mode: "development",
    devtool: false,
    entry: "./main.js",
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
    module: { rules: [{ test: /\.ts$/, loader: require.resolve("./loader.cjs") }] },
    externals: { "actions-gen/codegen/v1": "commonjs actions-gen/codegen/v1" },
    plugins: [actionsGen(options)],
  });
  function done(error, stats) {
    if (error) throw error;
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
    print(...[errors, warnings].map((list) => list.map(({ message }) => message)));
  }
  if (!watching) return compiler.run(done);
  const watcher = compiler.watch({}, done);
  atEnd(() => watcher.close(() => undefined));
};
