import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { startIntent } from "../run-cli.js";

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error("Chromium is not on PATH: install it, or set CHROMIUM to its path");
  return found;
}

const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
afterAll(() => browser.close());

/** A page at laptop size. The test fails if it throws, breaks its content policy, or asks for anything elsewhere. */
export async function visit(address: string) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => request.url().includes(address) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);
  return page;
}

/** Starts `intent serve`, and opens its page. */
export async function openEditor(...args: string[]) {
  const server = startIntent(["serve", "--port", "0", ...args]);
  const page = await visit(String(await once(server.stdout, "data")).trim());
  const version = () => page.locator("article").getAttribute("data-version");
  return {
    page,
    server,
    button: (name: string | RegExp) => page.getByRole("button", { name, exact: true }),
    /** What a screen reader hears of a figure's items. */
    spoken: (tier: string) =>
      page.locator(`[data-tier="${tier}"] [role="button"]`).evaluateAll((items) => items.map((item) => item.ariaLabel)),
    async press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** Does something that changes the IGT, and waits for the page to show it. */
    async change(action: () => Promise<unknown>) {
      const before = await version();
      await action();
      await expect.poll(version).not.toBe(before);
    },
  };
}
