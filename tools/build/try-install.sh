#!/bin/sh
# Installs the package outside the checkout, as a user would, and tries the command and the library with its types.
# Usage: tools/build/try-install.sh [SPEC]    SPEC is what npm installs, such as git+file:///path. Default: npm pack's tarball.
set -eu
checkout=$(cd "$(dirname "$0")/../.." && pwd)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

if [ $# -eq 0 ]; then
  (cd "$checkout" && npm pack --silent --pack-destination "$folder" >/dev/null)
  set -- "$folder"/*.tgz
fi
cd "$folder"
echo '{ "private": true, "type": "module" }' >package.json
npm install --silent --no-audit --no-fund --prefer-offline "$1"

sample=node_modules/intent-igt/data/sample.txt
intent=node_modules/.bin/intent
$intent enrich $sample -o sample.xml --quiet
$intent validate sample.xml
grep -q 'id="w-ds"' sample.xml

# Enough IGT to start a worker thread, whose file must ship too.
for _ in $(seq 200); do cat $sample; echo; done | $intent clean --jobs 2 --quiet -o many.xml
grep -q 'state="normalized"' many.xml

cat >program.ts <<'END'
import { Enricher, type Igt, IgtView, read, STAGES } from "intent-igt";

const enricher = new Enricher(STAGES, { heads: "function" });
const parsed: Igt[] = [];
for await (const entry of read("node_modules/intent-igt/data/sample.txt")) {
  if (entry.kind === "igt" && new IgtView((await enricher.enrich(entry.igt)).igt).tier("w-ds")) parsed.push(entry.igt);
}
if (parsed.length === 0) throw new Error("the library made no tree");

// @ts-expect-error: types that had decayed to `any` would allow this.
new Enricher(STAGES, { heads: "neither" });
END
"$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2022 program.ts
node program.js
echo "The installed command and library work."
