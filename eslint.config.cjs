// CommonJS, because `require` finds the packages through NODE_PATH, in the temporary folder where .ci/run puts them.
const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  { ignores: ["**/.venv*/", "build/", "dist/", "tests/released/"] },
  js.configs.recommended,
  {
    languageOptions: { ecmaVersion: 2022, globals: globals.browser },
    rules: {
      "eqeqeq": "error",
      "no-var": "error",
      "prefer-const": ["error", { destructuring: "all" }],
      // The pages' content security policy refuses these.
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-script-url": "error",
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map(
        (property) => ({ property, message: "Names from a model must stay text." }))],
    },
  },
  { files: ["*.cjs"], languageOptions: { globals: globals.node } },
];
