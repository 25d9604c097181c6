require("./compiler.cjs")(require("webpack"), require("actions-gen/webpack"));
