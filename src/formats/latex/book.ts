/** Finds the book that a file is a part of, and what the book defines before that part. */
import { readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../errors.js";
import type { ReadContext } from "../format.js";
import type { InputLine } from "../lines.js";
import { DocumentWalk, realFile } from "./document.js";
import { AbbreviationLists, type Title, titlesIn } from "./headings.js";
import type { Macros } from "./macros.js";

type Open = NonNullable<ReadContext["preview"]>;

/** What a quick pass over a main file and all that it includes has found. */
interface Survey extends Pick<DocumentWalk, "parts" | "isGerman"> {
  /** The book's own title and subtitle. */
  titles: Title[];
  /** Known beforehand, since a list may stand after the examples. */
  abbreviations: AbbreviationLists;
}

interface Place extends Partial<Survey> {
  /** The main file's folder. */
  folder: string;
  /** Present if another file is the main one. */
  macros?: Macros;
}

const TEX_FILE = /\.(tex|ltx)$/i;
const DOCUMENT_CLASS = /^[^%\n]*\\documentclass\b/m;
const COMMAND_NAME = /(?<=\\)[a-zA-Z@][\p{L}@]*/gu;
/** As far as `book/main.tex` is above `book/chapters/verbs/tense.tex`. */
const FOLDERS_ABOVE = 2;
/** A folder with more is a collection of papers, which would take long to try each for each. */
const MOST_MAIN_FILES = 10;

/** Absent for text with no path. */
export async function placeInBook({ path, preview: open }: ReadContext): Promise<Place | undefined> {
  const real = path && realFile(path);
  if (!path || !real || !open) return undefined;
  for (let above = 0, folder = dirname(path); above <= FOLDERS_ABOVE; above++, folder = join(folder, "..")) {
    for (const main of await mainFilesIn(folder, open)) {
      const survey: Survey | undefined = realFile(main) === real ? undefined : await surveyOf(main, open);
      const part = survey?.parts.get(real);
      if (survey && part) return { ...survey, folder, macros: part.copy() };
    }
  }
  return { folder: dirname(path), abbreviations: (await surveyOf(path, open)).abbreviations };
}

/** Remembers what was made of files for as long as they do not change, since each chapter of a run asks again. */
class FileCache<Value> {
  private readonly known = new Map<string, { value: Value; files: string[]; version: string }>();

  async get(path: string, make: () => Promise<[value: Value, files: string[]]>): Promise<Value> {
    const versionOf = (files: string[]): string =>
      files.map((file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs).join();
    const key = resolve(path);
    const entry = this.known.get(key);
    if (entry && entry.version === versionOf(entry.files)) return entry.value;
    const [value, files] = await make();
    if (this.known.size >= MOST_MAIN_FILES * (FOLDERS_ABOVE + 1)) this.known.clear();
    this.known.set(key, { value, files, version: versionOf(files) });
    return value;
  }
}

const mainFiles = new FileCache<string[]>();
const surveys = new FileCache<Survey>();

/** The files with a `\documentclass`, `main.tex` first. */
async function mainFilesIn(folder: string, open: Open): Promise<string[]> {
  const names = await mainFiles.get(folder, async () => {
    const found: string[] = [];
    for (const name of texFilesIn(folder)) {
      if (found.length < MOST_MAIN_FILES && (await isMainFile(join(folder, name), open))) found.push(name);
    }
    return [found, [folder, ...found.map((name) => join(folder, name))]];
  });
  return names.map((name) => join(folder, name));
}

function texFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => TEX_FILE.test(name) && realFile(join(folder, name)));
    return names.sort((a, b) => Number(b === "main.tex") - Number(a === "main.tex"));
  } catch {
    return [];
  }
}

async function isMainFile(path: string, open: Open): Promise<boolean> {
  try {
    for await (const head of open(path)) return DOCUMENT_CLASS.test(head);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return false;
}

/** Parses only what defines, includes or titles something. Faults are left for the reading itself to report. */
function surveyOf(main: string, open: Open): Promise<Survey> {
  return surveys.get(main, async () => {
    const titles: Title[] = [];
    const abbreviations = new AbbreviationLists();
    const wants = (lines: InputLine[], macros: Macros): boolean => {
      const names = new Set(lines.flatMap(({ text }) => text.match(COMMAND_NAME) ?? []));
      return abbreviations.isInList || [...names].some((name) => macros.shapesDocument(name));
    };
    const walk = new DocumentWalk({ open, warn: () => {}, path: main, folder: dirname(main), wants });
    try {
      for await (const { file = main, nodes } of walk.passages(open(main))) {
        abbreviations.read({ file: realFile(file), nodes });
        for (const title of titlesIn(nodes)) {
          if (title.level === [0, "subtitle"][titles.length]) titles.push(title);
          else if (titles.length === 1) titles.push({ level: "subtitle", text: "" });
        }
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return [{ parts: walk.parts, isGerman: walk.isGerman, titles, abbreviations }, [main, ...walk.parts.keys()]];
  });
}
