// Strict tsc. Its own `exclude` would not do: it reports on an excluded script as soon as a checked one imports it.
import {resolve} from "node:path"
import ts from "typescript"
import {UNCHECKED} from "./unchecked.js"

const unchecked = new Set(UNCHECKED.map((path) => resolve(path)))
const isChecked = (path) => !unchecked.has(resolve(path))

const {config} = ts.readConfigFile("tsconfig.json", ts.sys.readFile)
const {fileNames, options, errors} = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."))
const checked = fileNames.filter(isChecked)
const program = ts.createProgram(checked, options)
const found = checked.flatMap((path) => ts.getPreEmitDiagnostics(program, program.getSourceFile(path)))
const faults = ts.sortAndDeduplicateDiagnostics([...errors, ...found])

process.stdout.write(ts.formatDiagnostics(faults, ts.createCompilerHost(options)))
process.exitCode = faults.length ? 1 : 0
