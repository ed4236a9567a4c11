import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["artifacts/", "src/Mottle.Playground/web/vendor/"] },
  js.configs.recommended,
  { files: ["scripts/*.mjs"], languageOptions: { globals: globals.node } },
  {
    files: ["src/Mottle.Playground/web/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-shadow": "error",
      "no-eval": "error",
      "max-lines": ["error", 300],
      // Recipe text must stay text, so nothing in the page may parse a string as markup.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe"].map((property) => ({ property })),
      ],
    },
  },
];
