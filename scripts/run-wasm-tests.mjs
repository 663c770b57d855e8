// Runs a test program that Cargo built for wasm32-unknown-unknown.
//
// That target has no output and cannot unwind. A test that fails ends the program in a trap, whose
// backtrace names the test.
import { readFileSync } from "node:fs";

Error.stackTraceLimit = 40;
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
process.exitCode = instance.exports.main(0, 0);
console.log(process.exitCode === 0 ? "all tests passed under node" : "tests failed under node");
