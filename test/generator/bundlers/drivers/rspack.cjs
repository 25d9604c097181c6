require("./compiler.cjs")(require("@rspack/core").rspack, require("actions-gen/rspack"));
