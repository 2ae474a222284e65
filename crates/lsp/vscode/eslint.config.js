const js = require("@eslint/js");

module.exports = [{ ignores: ["dist"] }, js.configs.recommended, { languageOptions: { sourceType: "commonjs" } }];
