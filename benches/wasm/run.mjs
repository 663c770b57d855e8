// Times lexgen's iterator beside logos's under node, with and without simd128:
//
//     node benches/wasm/run.mjs [MODULE.wasm ...]
//
// With no argument it builds both modules first.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";

const ROUNDS = 21;
const TARGET = "wasm32-unknown-unknown";
const GRAMMARS = ["json", "c", "rust", "sql"];
const here = dirname(fileURLToPath(import.meta.url));
const root = join(here, "../..");

// Node would start with its quick compiler, and replace the code in the middle of a measurement.
setFlagsFromString("--no-liftoff");

function build(name, flags) {
  const cargo = ["cargo", "build", "--release", "--manifest-path", join(here, "Cargo.toml")];
  const env = { ...process.env, TARGET_RUSTFLAGS: flags, SYSROOT_OPT_LEVEL: "3" };
  execFileSync(join(root, "scripts/target.sh"), [TARGET, ...cargo], { env, stdio: "inherit" });
  const output = join(root, "target/cross", TARGET, "release");
  copyFileSync(join(output, "lexgen_bench_wasm.wasm"), join(output, name));
  return join(output, name);
}

/** The real files of the main benchmark, each set joined into one text. */
function inputs() {
  const cargo = ["metadata", "--format-version=1", "--manifest-path", join(here, "../Cargo.toml")];
  const { packages } = JSON.parse(execFileSync("cargo", cargo, { maxBuffer: 1 << 28 }));
  const crate = (name) => dirname(packages.findLast((found) => found.name === name).manifest_path);
  const sets = [
    ["grammar.json", "json", crate("tree-sitter-typescript"), /^typescript\/src\/grammar\.json$/],
    ["Lua", "c", crate("lua-src"), /^lua-5\.4\.[^/]*\/[^/]*\.c$/],
    ["sqlite3.c", "c", crate("libsqlite3-sys"), /^sqlite3\/sqlite3\.c$/],
    ["syn", "rust", crate("syn"), /^src\/.*\.rs$/],
    ["regex-automata", "rust", crate("regex-automata"), /^src\/.*\.rs$/],
    ["PostgreSQL", "sql", "/usr/share/postgresql/15", /\.sql$/],
  ];
  return sets.filter(([, , folder]) => existsSync(folder)).map(([name, grammar, folder, pattern]) => {
    const files = readdirSync(folder, { recursive: true }).filter((file) => pattern.test(file)).sort();
    return { name, grammar, text: Buffer.concat(files.map((file) => readFileSync(join(folder, file)))) };
  });
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function time(wasm, job) {
  const start = performance.now();
  wasm.lex(job);
  return performance.now() - start;
}

/** The speed of logos in MB/s, and the ratio of lexgen's to it. */
function measure(wasm, { name, grammar, text }) {
  const address = wasm.allocate(text.length);
  new Uint8Array(wasm.memory.buffer).set(text, address);
  const jobs = [0, 1].map((side) => wasm.prepare(2 * GRAMMARS.indexOf(grammar) + side, address, text.length));
  if (wasm.checksum(jobs[0]) !== wasm.checksum(jobs[1])) throw new Error(`the tokens of ${name} differ`);
  const rounds = Array.from({ length: ROUNDS }, () => jobs.map((job) => time(wasm, job)));
  return [text.length / 1e3 / median(rounds.map(([logos]) => logos)), median(rounds.map(([logos, ours]) => logos / ours))];
}

const named = process.argv.slice(2);
const modules = named.length > 0 ? named : [build("portable.wasm", ""), build("simd128.wasm", "-Ctarget-feature=+simd128")];
const texts = inputs();
for (const file of modules) {
  const { instance } = await WebAssembly.instantiate(readFileSync(file));
  console.log(`\n| ${basename(file)} | logos, MB/s | lexgen |\n| --- | ---: | ---: |`);
  let product = 1;
  for (const input of texts) {
    const [speed, ratio] = measure(instance.exports, input);
    console.log(`| ${input.name} | ${speed.toFixed(0)} | ${ratio.toFixed(2)} |`);
    product *= ratio;
  }
  console.log(`| **Geometric mean** |  | ${(product ** (1 / texts.length)).toFixed(2)} |`);
}
