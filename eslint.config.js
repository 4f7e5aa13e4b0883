import js from "@eslint/js"
import globals from "globals"
import {UNCHECKED} from "./scripts/unchecked.js"

const BY_NAME = {regex: "^(?!hypermod/)", message: 'Write "hypermod/core/dom.js": an offline page has no folders.'}

export default [
  {ignores: [".venv/", "dist/", ...UNCHECKED]},
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "always", {null: "ignore"}],
      "no-multi-assign": "error",
      "no-sequences": ["error", {allowInParentheses: false}],
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  {
    files: ["assets/**"],
    languageOptions: {globals: {...globals.browser, Bokeh: "readonly"}},
    rules: {
      "no-restricted-imports": ["error", {patterns: [BY_NAME]}],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text is never markup: build elements with `h`.",
        })),
      ],
    },
  },
  {ignores: ["assets/**"], languageOptions: {globals: globals.node}},
]
