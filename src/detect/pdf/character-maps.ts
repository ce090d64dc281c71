/**
 * Adobe's predefined character maps (PDF 32000-1, section 9.7.5.2). A PDF only names them, so without them
 * its Chinese, Japanese and Korean text is lost.
 */
import { type ModelFormat, readModel } from "../../learn/model-file.js";
import { lazy, resourcePath } from "../../resources.js";

export const CHARACTER_MAPS_FORMAT: ModelFormat = { kind: "character-maps", version: 1 };
export const CHARACTER_MAPS_PATH: string = resourcePath("models/character-maps.model");

const mapsByFileName = lazy(() => readModel(CHARACTER_MAPS_PATH, CHARACTER_MAPS_FORMAT).arrays);

/** What pdf.js asks for the files that it does not bundle. */
export class CharacterMapSource {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    // Standard fonts are asked for too, but only to draw them.
    if (!filename.endsWith(".bcmap") || !Object.hasOwn(mapsByFileName(), filename)) throw new Error(`no ${filename}`);
    return new Uint8Array(mapsByFileName()[filename]);
  }
}
