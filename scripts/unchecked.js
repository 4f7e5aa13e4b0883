// The scripts that stay off all checks. Prettier's own list is the only one.
import {readFileSync} from "node:fs"

const lines = readFileSync(new URL("../.prettierignore", import.meta.url), "utf8").split(/\r?\n/)

export const UNCHECKED = lines.filter((line) => line && !line.startsWith("#"))
