import { expect, test } from "vitest";
import { combine, hashString } from "../../src/learn/hash.js";
import { decodeModel, encodeModel, named, partsOf } from "../../src/learn/model-file.js";

const format = { kind: "toy", version: 2 };
const model = { ...format, data: { words: ["kedi"] }, arrays: { a: Int8Array.of(1, -2, 3), b: Float32Array.of(0.5) } };

test("a model comes back as it was written", () => {
  expect(decodeModel(encodeModel(model), format)).toEqual(model);
});

test("an older version opens, and a newer one asks for an update", () => {
  expect(decodeModel(encodeModel({ ...model, version: 1 }), format).version).toBe(1);
  expect(() => decodeModel(encodeModel({ ...model, version: 3 }), format)).toThrow(/version 3.*update intent/);
});

test("a changed byte or a missing end is found", () => {
  const bytes = encodeModel(model);
  expect(() => decodeModel(bytes.subarray(0, -8), format)).toThrow(/damaged/);
  bytes[bytes.length - 6] ^= 1;
  expect(() => decodeModel(bytes, format)).toThrow(/damaged/);
});

test("another kind of file is named as such", () => {
  expect(() => decodeModel(Buffer.from("<xigt-corpus/>"), format)).toThrow(/not a model file/);
  expect(() => decodeModel(encodeModel({ ...model, kind: "other" }), format)).toThrow(/kind "other"/);
});

test("feature hashes stay as stored models know them", () => {
  expect(hashString("a") >>> 0).toBe(0xe40c292c);
  expect(combine(hashString("a"), 7)).toBe(-867762166);
});

test("a learner finds its own arrays, and not those of one with a longer name", () => {
  const [keys, tags] = [Int32Array.of(7), Uint8Array.of(1)];
  const arrays = { ...named("stems", { keys, tags }), ...named("word-tagger", { keys }) };
  expect(partsOf(arrays, "stems")).toEqual({ keys, tags });
  expect(partsOf(arrays, "word")).toBeUndefined();
});
