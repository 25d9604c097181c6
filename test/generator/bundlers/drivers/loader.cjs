module.exports = require("./shared.cjs").stripTypes;
