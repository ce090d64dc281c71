import type { JSX } from "preact";
import { useKeys } from "./keys.js";
import { JobProgress, LearningNote } from "./messages.js";
import type { Editor } from "./use-editor.js";
import { COMMAND_KEY } from "./wording.js";

export type DialogName = "add" | "download" | "grams" | "help";

interface Props {
  editor: Editor;
  showsProgress: boolean;
  open(dialog: DialogName): void;
}

export function Toolbar({ editor, showsProgress, open }: Props): JSX.Element {
  const { status, message, job, travel } = editor;
  const canExport = !!status?.count && !job;
  const save = (): void => {
    // Leaving a line makes its edit, which the save then includes.
    if (document.activeElement?.matches("input, textarea")) (document.activeElement as HTMLElement).blur();
    if (!status?.cannotSave) editor.save();
    else if (canExport) open("download");
  };
  useKeys({
    "Mod+s": save,
    "Mod+z": () => travel("undo"),
    "Mod+Z": () => travel("redo"),
    "Mod+y": () => travel("redo"),
    a: () => canExport && open("add"),
    d: () => canExport && open("download"),
    G: () => canExport && open("grams"),
    "?": () => open("help"),
  });
  const button = (name: string, keys: string, enabled: unknown, onClick: () => void, style = "quiet"): JSX.Element => (
    <button type="button" class={style} title={keys} disabled={!enabled} onClick={onClick}>
      {name}
    </button>
  );

  return (
    <header class="toolbar">
      <span class="brand">intent</span>
      {status?.file && <span class="file">{status.file}</span>}
      {status?.unsaved && <span class="unsaved">{status.cannotSave ? "edits not downloaded" : "unsaved edits"}</span>}
      <output class="outcome">{!message?.isError && message?.text}</output>
      {status && <LearningNote learning={status.learning} />}
      {job && showsProgress && <JobProgress editor={editor} />}
      {button("Undo", `${COMMAND_KEY}+Z`, status?.canUndo, () => travel("undo"))}
      {button("Redo", `${COMMAND_KEY}+Shift+Z`, status?.canRedo, () => travel("redo"))}
      {button("Keys", "?", true, () => open("help"))}
      {button("Grams", "Shift+G", canExport, () => open("grams"), "")}
      {button("Add examples", "A", canExport, () => open("add"), "")}
      {button("Download", "D", canExport, () => open("download"), status?.cannotSave ? "primary" : "")}
      {status && !status.cannotSave && button("Save", `${COMMAND_KEY}+S`, status.canSave, save, "primary")}
    </header>
  );
}
