// The theme, for Node and tsc. Not every browser imports JSON, so a page's import map puts the same values here.
export {default} from "hypermod/theme.json" with {type: "json"}
