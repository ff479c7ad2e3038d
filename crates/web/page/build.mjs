// Puts the page, its worker, the engine and the examples into one file: `node build.mjs FILE`.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const MOST_BYTES = 4_000_000;
const page = dirname(fileURLToPath(import.meta.url));
const root = join(page, "../../..");

/** The page's own examples. The paper's are written out at one speed, with points that can be dragged. */
const OWN = { "To begin with": ["start-here"], "The paper's strategies": ["bsp", "half-chord", "fast-chord"] };

/** Each further group of the menu, and its folder. */
const GROUPS = {
  Gallery: "scenarios/literature",
  "Best known strategies": "scenarios/best",
  "Records for speeds s and 1": "scenarios/records",
};

/** @type {(...path: string[]) => string} */
const read = (...path) => readFileSync(join(...path), "utf8").replaceAll("\r\n", "\n");

/**
 * A file that only names a built-in leaves nothing to edit, so the built-in's text stands for it.
 * @type {(text: string) => string}
 */
function spelledOut(text) {
  const builtin = /^strategy = "([\w-]+)"\n$/.exec(text)?.[1];
  return builtin ? read(root, "crates/scenario/builtins", `${builtin}.toml`) : text;
}

/** @type {(group: string, folder: string, files: string[]) => object[]} */
const listed = (group, folder, files) =>
  files.map((file) => ({
    id: `${folder}/${file}`,
    group,
    name: file.replace(/\.toml$/, ""),
    text: spelledOut(read(root, folder, file)),
  }));

const examples = [
  ...Object.entries(OWN).flatMap(([group, names]) => listed(group, "crates/web/page/examples", names.map((name) => `${name}.toml`))),
  ...Object.entries(GROUPS).flatMap(([group, folder]) => listed(group, folder, readdirSync(join(root, folder)).toSorted())),
];

/** @type {(entry: string, constants: Record<string, unknown>) => string} */
function bundle(entry, constants) {
  const define = Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  const { outputFiles } = buildSync({
    entryPoints: [join(page, "src", entry)],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    write: false,
    define,
  });
  return outputFiles.map((file) => file.text).join("");
}

/** The bundled packages' licences ask for their notices to go with them. */
function notices() {
  /** @type {{packages: Record<string, {dev?: boolean}>}} */
  const lock = JSON.parse(read(page, "package-lock.json"));
  const bundled = Object.entries(lock.packages).filter(([path, { dev }]) => path && !dev);
  return [...new Set(bundled.map(([path]) => read(page, path, "LICENSE")))].join("\n");
}

const script = bundle("main.ts", {
  WORKER_SOURCE: bundle("worker.ts", { "import.meta.url": "" }),
  EXAMPLES: examples,
  NEW_STRATEGY: read(page, "examples/new-strategy.toml"),
  SCHEMA: JSON.parse(read(root, "crates/scenario/scenario.schema.json")),
});
const report = join(root, "crates/figures/src/report");
/** @type {Record<string, string>} */
const parts = {
  script,
  hash: createHash("sha256").update(script).digest("base64"),
  style: read(report, "replay.css") + read(page, "src/page.css") + read(page, "src/editor.css"),
  replay: read(report, "replay.html"),
  dialogs: read(page, "src/form.html") + read(page, "src/help.html"),
  engine: gzipSync(readFileSync(join(page, "generated/engine_bg.wasm")), { level: 9 }).toString("base64"),
  version: /^version = "(.*)"/m.exec(read(root, "Cargo.toml"))?.[1] ?? "",
  notices: notices(),
};
const html = read(page, "src/page.html").replaceAll(/\{\{(\w+)\}\}/g, (_, name) => parts[name] ?? "");

const bytes = Buffer.byteLength(html);
if (bytes > MOST_BYTES) throw new Error(`the page has ${bytes} bytes, past the limit of ${MOST_BYTES}`);
const file = process.argv[2] ?? "evac.html";
mkdirSync(dirname(file), { recursive: true });
writeFileSync(file, html);
console.log(`${file}: ${(bytes / 1e6).toFixed(2)} MB`);
