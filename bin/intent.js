#!/usr/bin/env node
import { loadBundle } from "../dist/src/cli/load-bundle.js";
import { tuneV8 } from "../dist/src/cli/tune-v8.js";

tuneV8();
const main = await loadBundle().loadMain();
await main(process.argv.slice(2));
