import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { asOdin, SENTENCES } from "../adapt/corpus.js";
import { folderWith, intent } from "../run-cli.js";
import { openEditor, visit } from "./browser.js";

function corpusOf(input) {
  return join(folderWith({ "corpus.xml": intent(["enrich", "--language", "tur"], { input }).stdout }), "corpus.xml");
}

test("correct, check, learn, be killed, recover, save and export", async () => {
  const path = corpusOf(asOdin(SENTENCES.filter(({ words }) => words.length === 4).slice(0, 12)));
  const first = await openEditor(path);
  for (let checked = 1; checked <= 4; checked++) {
    await first.page
      .locator("article")
      .getByText(`igt${checked - 1}-1`)
      .waitFor();
    await first.press("f", "ArrowRight", "ArrowRight", "ArrowRight", "t");
    await first.page.keyboard.type("aux");
    await first.change(() => first.press("Enter"));
    await first.press("c");
    await first.button(`Checked ${checked}`).waitFor();
  }
  await first.page.getByText(/Learned from 4 checked sentences: \d+ drafts? changed/).waitFor();
  await first.press("j");
  await expect.poll(() => first.spoken("a")).toContain("Tag of “mi”: AUX");

  first.server.kill("SIGKILL");
  await once(first.server, "close");
  const { page, button } = await openEditor(path);
  await page.getByText("Unsaved edits of 4 examples").waitFor();
  await button("Recover").click();
  await button("Checked 4").waitFor();
  await button("Save").click();
  await page.getByText("Saved corpus.xml.").waitFor();
  const conllu = intent(["filter", path, "--status", "checked", "--to", "conllu"]).stdout;
  expect(conllu.match(/\tmi\tmi\tAUX\t/g)).toHaveLength(4);
});

test("one key reverses an arc, and one makes a root", async () => {
  const { button, spoken, press, change } = await openEditor(
    corpusOf("büyük kedi uyu-du\nbig cat sleep-PST\n'The big cat slept.'\n"),
  );
  await button("Word “büyük”").waitFor();
  await change(() => press("f", "v"));
  const heads = async () => (await spoken("w-ds")).map((label) => label.replace(/: \S+ of /, " → "));
  expect(await heads()).toEqual(["“büyük” → “uyu-du”", "“kedi” → “büyük”", "“uyu-du”: root"]);
  await change(() => press("r"));
  expect((await heads())[0]).toBe("“büyük”: root");
});

test("a tag is set for every word with a gloss, and a gram is given a meaning", async () => {
  const { page, button, spoken, press } = await openEditor(
    corpusOf(asOdin(SENTENCES.filter(({ words }) => words.length === 4).slice(0, 3))),
  );
  await button("Word “mi”").click();
  await press("b");
  await page.getByLabel("Value").fill("aux");
  await button("Set 3 words").click();
  await page.getByText("Changed 3 examples. One undo takes it back.").waitFor();
  expect(await spoken("a")).toContain("Tag of “mi”: AUX");

  await press("Shift+G");
  await page.getByLabel("meaning of PST").fill("future tense");
  await button("Apply 1 change").click();
  await page.locator(".features").getByText("Fut").waitFor();
  expect(await page.locator("dialog").count()).toBe(0);
});

test("a long sentence fits the window, in the editor and in the HTML export", async () => {
  const clause = (words) => Array(9).fill(words).join(" ");
  const path = corpusOf(
    `${clause("öğretmen-ler kitap-lar-ı oku-yup")} uyu-du\n${clause("teacher-PL book-PL-ACC read-CVB")} sleep-PST\n'${clause("The teachers read the books and")} slept.'\n`,
  );
  let { page, button } = await openEditor(path);
  await button("Word “uyu-du”").waitFor();
  const cutOff = () =>
    page
      .locator("svg text")
      .evaluateAll(
        (all) => all.map((text) => text.getBoundingClientRect()).filter(({ right }) => right > innerWidth).length,
      );
  expect(await cutOff()).toBe(0);
  await page.setViewportSize({ width: 800, height: 900 });
  await expect.poll(cutOff).toBe(0);
  intent(["export", path, "-o", `${path}.html`]);
  page = await visit(pathToFileURL(`${path}.html`).href);
  expect([await page.locator("svg text").count(), await cutOff()]).toEqual([
    expect.toSatisfy((count) => count > 28),
    0,
  ]);
});
