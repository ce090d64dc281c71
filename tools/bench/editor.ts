/** `node dist/tools/bench/editor.js CORPUS.xml` times the editor's answers to edits, on a copy of the corpus, while it learns. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Edit } from "../../src/editor/edits/kinds.js";
import { resourcePath } from "../../src/resources.js";

const SENTENCES = 100;
/** A quick typist's pause between two edits. */
const PAUSE_MS = 200;

const folder = mkdtempSync(join(tmpdir(), "intent-bench-"));
copyFileSync(process.argv[2], join(folder, "corpus.xml"));
const server = spawn(process.execPath, [resourcePath("bin/intent.js"), "serve", "corpus.xml", "--port", "0"], {
  cwd: folder,
  stdio: ["ignore", "pipe", "inherit"],
});
try {
  const [greeting] = await once(server.stdout, "data");
  const api = `${String(greeting).trim()}api/editor`;
  const times: number[] = [];
  for (let index = 0; index < SENTENCES; index++) {
    const edits: Edit[] = [
      { kind: "tag", phrase: 0, over: "w", word: 0, label: "X" },
      { kind: "check", checked: true },
    ];
    for (const edit of edits) {
      const { version } = (await (await fetch(`${api}/igt?index=${index}`)).json()) as { version: number };
      await setTimeout(PAUSE_MS);
      const started = performance.now();
      const request = { method: "POST", body: JSON.stringify({ edit, version }) };
      const response = await fetch(`${api}/edit?index=${index}`, request);
      await response.text();
      if (response.ok) times.push(performance.now() - started);
    }
  }
  times.sort((a, b) => a - b);
  const [median, ninetieth, most] = [0.5, 0.9, 1].map((share) => times[Math.ceil(share * times.length) - 1].toFixed(0));
  console.log(`${times.length} edits: median ${median} ms, nine in ten within ${ninetieth} ms, slowest ${most} ms`);
} finally {
  server.kill("SIGKILL");
  await once(server, "close");
  rmSync(folder, { recursive: true, force: true });
}
