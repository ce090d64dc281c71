import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith, intent } from "../run-cli.js";
import { openEditor, visit } from "./browser.js";

const DOGS = "köpek-ler kedi-yi gör-dü\ndog-PL cat-ACC see-PST\n'The dogs saw the cat.'\n";

function corpusOf(typed) {
  const content = typed && intent(["enrich", "--language", "tur"], { input: typed }).stdout;
  return join(folderWith({ "corpus.xml": content }), "corpus.xml");
}

test("paste, enrich, fix a link, see the tree change, save, reload", async () => {
  const path = corpusOf("");
  const { page, button, spoken, change } = await openEditor(path);
  await page.getByLabel("Examples to enrich").fill(DOGS.replace("-yi", "").replace("-ACC", ""));
  await button("Enrich").click();
  await button("Word “kedi”").waitFor();
  const before = await spoken("w-ds");

  // Two links come off, and two go on, so that subject and object change places.
  for (const [gloss, english] of [
    ["dog", "dogs"],
    ["cat", "cat"],
    ["dog", "cat"],
    ["cat", "dogs"],
  ]) {
    await button(`Gloss “${gloss}”`).click();
    await change(() => button(`English word “${english}”`).click());
  }
  const after = await spoken("w-ds");
  expect(after).not.toEqual(before);
  expect(after[0]).toBe("“köpek-ler”: obj of “gör-dü”");
  await button("Edited 1").waitFor();

  await button("Save").click();
  await page.getByText("Saved corpus.xml.").waitFor();
  expect(readFileSync(path, "utf8")).toContain('<pinned field="links">');
  expect(intent(["validate", path]).status).toBe(0);
  await page.reload();
  await expect.poll(() => spoken("w-ds")).toEqual(after);
  const anew = await openEditor(path);
  await expect.poll(() => anew.spoken("w-ds")).toEqual(after);
});

test("pointing lights up the other tiers, and a click on a link removes it", async () => {
  const { page, button, spoken, change } = await openEditor(corpusOf(DOGS));
  await button("English word “dogs”").hover();
  await expect
    .poll(() => page.locator('[data-tier="a"] .lit text').allTextContents())
    .toEqual(["NOUN", "köpek-ler", "köpek", "dog", "dogs", "NOUN"]);
  expect(await page.locator('[data-tier="w-ds"] .lit text').allTextContents()).toEqual(["nsubj", "köpek-ler"]);
  await change(() => button("Link “dog” – “dogs”").click());
  expect(await spoken("a")).not.toContain("Link “dog” – “dogs”");
});

test("links, tags and words are corrected from the keyboard, with undo and redo", async () => {
  const { page, button, spoken, press, change } = await openEditor(corpusOf(DOGS));
  await button("Word “köpek-ler”").waitFor();
  await press("f", "Tab", "Tab", "ArrowUp", "Enter");
  await page.keyboard.type("prop");
  await change(() => press("Enter"));
  expect(await spoken("a")).toContain("Tag of “köpek-ler”: PROPN");

  await change(() => press("ArrowDown", "ArrowDown", "ArrowDown", "Enter", "ArrowDown", "Enter"));
  expect(await spoken("a")).toContain("Link “dog” – “The”");
  await change(() => press("Control+z"));
  expect(await spoken("a")).not.toContain("Link “dog” – “The”");
  await change(() => press("Control+Shift+Z"));
  expect(await spoken("a")).toContain("Link “dog” – “The”");

  await change(() => press("ArrowUp", "ArrowUp", "s", "Enter"));
  expect(await spoken("a")).toEqual(expect.arrayContaining(["Word “köpek”", "Word “ler”", "Tag of “köpek”: PROPN"]));
  await change(() => press("m"));
  expect(await spoken("a")).toContain("Word “köpekler”");
});

test("trees are corrected from the keyboard, and what would be a cycle turns the arc round", async () => {
  const { page, button, spoken, press, change } = await openEditor(corpusOf(DOGS));
  await button("Word “köpek-ler”").waitFor();
  await change(() => press("f", "Enter", "ArrowRight", "Enter"));
  await press("l");
  await page.keyboard.type("nmod");
  await change(() => press("Enter"));
  expect((await spoken("w-ds"))[0]).toBe("“köpek-ler”: nmod of “kedi-yi”");
  await change(() => press("ArrowRight", "Enter", "ArrowLeft", "Enter"));
  expect((await spoken("w-ds")).slice(0, 2)).toEqual([
    expect.stringContaining("of “gör-dü”"),
    expect.stringContaining("of “köpek-ler”"),
  ]);

  await page.getByText("English · phrase structure").click();
  await page.locator('[data-tier="tw-ps"]').waitFor();
  await press("Tab", "ArrowDown", "ArrowLeft", "ArrowLeft", "g", "ArrowRight", "Enter");
  await page.keyboard.type("XP");
  await change(() => press("Enter"));
  expect((await spoken("tw-ps")).slice(0, 3)).toEqual(["Node S", "Node XP", "Node NP"]);
  const level = (label) => page.locator(`[data-tier="tw-ps"] [aria-label="Node ${label}"] text`).getAttribute("y");
  expect(await level(".")).toBe(await level("XP"));
  await change(() => press("ArrowRight", "m", "ArrowLeft", "Enter"));
  expect(await level(".")).toBe(await level("VP"));
  await press("ArrowUp", "l");
  await page.keyboard.type("TOP");
  await change(() => press("Enter"));
  expect(await spoken("tw-ps")).toContain("Node TOP");
});

test("a corrected line is saved, unless the file changed; leaving with edits warns", async () => {
  const path = corpusOf(DOGS);
  const { page, button, press } = await openEditor(path);
  await page.getByLabel("Line 3", { exact: true }).fill("The dogs saw a cat.");
  await press("Control+s");
  await page.getByText("Saved corpus.xml.").waitFor();
  expect(readFileSync(path, "utf8")).toContain("saw a cat.");

  await page.getByLabel("Tag of line 3").fill("M");
  await press("Enter");
  await page.getByText("no translation line").waitFor();
  appendFileSync(path, "<!-- theirs -->");
  await button("Save").click();
  expect(await page.getByRole("alert").textContent()).toContain("has changed on disk");

  const dialogs = [];
  page.on("dialog", (dialog) => dialogs.push(dialog.type()) && dialog.accept());
  await page.reload();
  expect(dialogs).toEqual(["beforeunload"]);
});

test("a dropped file is enriched and downloaded, its text is never markup, and a bad one is explained", async () => {
  const { page, button } = await openEditor();
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await page.dispatchEvent("main", "drop", { dataTransfer });
  };
  await page.getByLabel("Examples to enrich").waitFor();
  await drop("paper.pdf", "%PDF-1.4");
  expect(await page.getByRole("alert").textContent()).toContain("paper.pdf: the PDF is damaged");

  const markup = "<img src=x onerror=alert(1)>";
  await drop(
    "notes.txt",
    `doc_id=1 1 3 L G T\nline=1 tag=L:kedi\nline=2 tag=G:cat\nline=3 tag=T:a cat ${markup} here\n`,
  );
  await page.getByRole("option").getByText(markup).waitFor();
  expect(await page.locator("img").count()).toBe(0);

  await button("Download").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(/^conllu/).click()]);
  expect(download.suggestedFilename()).toBe("examples.conllu");
  expect(readFileSync(await download.path(), "utf8")).toContain("Gloss=cat");
});

test("a list of 20,000 mounts only the rows in sight, and is searched and filtered", async () => {
  const igt = (i) =>
    `<igt id="i${i}">${i === 777 ? "<metadata><meta><warning>odd</warning></meta></metadata>" : ""}` +
    `<tier id="p" type="phrases"><item id="p1">söz${i}.</item></tier></igt>\n`;
  const corpus = `<xigt-corpus>${Array.from({ length: 20_000 }, (_, i) => igt(i + 1)).join("")}</xigt-corpus>`;
  const { page, press } = await openEditor(join(folderWith({ "large.xml": corpus }), "large.xml"));
  const rows = page.locator(".row-text");
  await page.getByText("20,000 examples").waitFor();
  await page.getByRole("listbox").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect.poll(() => rows.last().textContent()).toBe("söz20000.");
  expect(await rows.count()).toBeLessThan(100);

  await press("n");
  await expect.poll(() => rows.allTextContents()).toEqual(["söz777."]);
  await press("n", "/");
  await page.keyboard.type("soz12345.");
  await expect.poll(() => rows.allTextContents()).toEqual(["söz12345."]);
  await press("Enter");
  await page.locator("article").getByText("i12345").waitFor();
});

test("no two labels of the HTML export overlap", async () => {
  const output = join(folderWith(), "sample.html");
  expect(intent(["export", "data/sample.txt", "-o", output]).status).toBe(0);
  const page = await visit(pathToFileURL(output).href);
  const figures = await page.locator("svg").evaluateAll((all) =>
    all.map((figure) => {
      const boxes = Array.from(figure.querySelectorAll("text"), (text) => ({ text, box: text.getBBox() }));
      const overlaps = ({ text, box }) =>
        boxes.some(
          (other) =>
            other.text !== text &&
            other.text.getAttribute("y") === text.getAttribute("y") &&
            box.x <= other.box.x &&
            other.box.x < box.x + box.width - 1,
        );
      return { width: boxes[0].box.width, overlapping: boxes.filter(overlaps).map(({ text }) => text.textContent) };
    }),
  );
  expect(figures.filter(({ width }) => width > 0).length).toBeGreaterThan(40);
  expect(figures.flatMap(({ overlapping }) => overlapping)).toEqual([]);
});
