// Paths are from the top of the workspace.

import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" },
  },
  {
    files: ["crates/nest-web/browser/**", "benchmarks/**"],
    languageOptions: { globals: globals.node },
  },
];
