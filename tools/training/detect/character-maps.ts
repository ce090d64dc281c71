/** node dist/tools/training/detect/character-maps.js FOLDER    packs the cmaps/ folder of the pdfjs-dist package into one file */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CHARACTER_MAPS_FORMAT, CHARACTER_MAPS_PATH } from "../../../src/detect/pdf/fonts.js";
import { encodeModel } from "../../../src/learn/model-file.js";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("give the folder that holds the .bcmap files");
const names = readdirSync(folder).filter((name) => name.endsWith(".bcmap"));
const arrays = Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(folder, name))]));
writeFileSync(CHARACTER_MAPS_PATH, encodeModel({ ...CHARACTER_MAPS_FORMAT, data: {}, arrays }));
