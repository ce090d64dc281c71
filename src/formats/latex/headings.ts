/** The titles of a document and of its chapters and sections. */
import type { TitleLanguage } from "../titles.js";
import { commandNamed } from "./commands.js";
import { Cursor, type TexNode } from "./syntax.js";
import { TextPrinter } from "./text.js";

export interface Title {
  /** 0 for `\title`, 1 for a chapter, and so on. */
  level: number | "subtitle";
  text: string;
}

export function titlesIn(nodes: TexNode[]): Title[] {
  const titles: Title[] = [];
  const cursor = new Cursor(nodes);
  for (let node = cursor.next(); node; node = cursor.next()) {
    const command = node.kind === "command" ? commandNamed(node.value) : undefined;
    if (command?.role !== "title") continue;
    cursor.takeCharacter("*");
    cursor.skipSpaces();
    cursor.option();
    const text = new TextPrinter().print(cursor.argument(), "prose");
    titles.push({ level: command.value === "sub" ? "subtitle" : Number(command.value), text });
  }
  return titles;
}

/** Follows the titles through a document, to tell the language of what stands under them. */
export class Headings {
  private readonly inForce: (string | undefined)[] = [];
  private named: Promise<TitleLanguage | undefined> | undefined;

  enter(titles: Title[]): void {
    for (const { level, text } of titles) {
      this.named = undefined;
      if (level === "subtitle") {
        const last = Math.max(this.inForce.length - 1, 0);
        this.inForce[last] = `${this.inForce[last] ?? ""}: ${text}`;
        continue;
      }
      // Each paper of an edited volume has a \title of its own.
      const depth = level === 0 && this.inForce[0] !== undefined ? 1 : level;
      this.inForce.length = depth;
      this.inForce[depth] = text;
    }
  }

  /** Looked up only when an example asks, since most titles have none under them. */
  language(): Promise<TitleLanguage | undefined> {
    this.named ??= this.lookUp();
    return this.named;
  }

  private async lookUp(): Promise<TitleLanguage | undefined> {
    if (this.inForce.length === 0) return undefined;
    return (await import("../titles.js")).languageUnder(Array.from(this.inForce, (text) => text ?? ""));
  }
}
