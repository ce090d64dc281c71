/** The page as a whole: its toolbar, its dialogs, and where the list and the chosen example go. */
import { type JSX, options, render } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { FIGURE_STYLE } from "../../draw/text.js";
import { AddForm } from "./add-form.js";
import { Dialog } from "./dialog.js";
import { GramsDialog } from "./grams-dialog.js";
import { IgtList, useListing } from "./igt-list.js";
import { IgtPanel } from "./igt-panel.js";
import { COMMAND_KEY, Help, useKeys } from "./keys.js";
import { DiscardDialog, JobProgress, LearningNote, Notices, RecoveryOffer } from "./messages.js";
import { type Editor, useEditor } from "./use-editor.js";

function App(): JSX.Element {
  const editor = useEditor();
  const listing = useListing(editor);
  const { status, detail, pendingDiscard } = editor;
  const [dialog, setDialog] = useState<DialogName>();
  const [dropped, setDropped] = useState<File>();
  const close = (): void => {
    setDialog(undefined);
    setDropped(undefined);
  };
  const isEmpty = status?.count === 0;

  useLayoutEffect(() => {
    document.title = `${status?.unsaved ? "• " : ""}${status?.file ? `${status.file} – ` : ""}intent`;
    window.onbeforeunload = status?.unsaved ? (event): void => event.preventDefault() : null;
  }, [status?.unsaved, status?.file]);

  useLayoutEffect(() => {
    window.ondragover = (event): void => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    };
    window.ondrop = (event): void => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      setDropped(file);
      // An empty corpus shows the form already.
      setDialog(isEmpty ? undefined : "add");
    };
  }, [isEmpty]);

  const addForm = <AddForm {...{ editor, dropped }} onDone={close} />;
  return (
    <>
      <Toolbar editor={editor} showsProgress={!isEmpty && dialog !== "add"} open={setDialog} />
      {status && !isEmpty && <IgtList {...{ editor, status, listing }} />}
      <main>
        <RecoveryOffer editor={editor} />
        {isEmpty && (
          <div class="welcome">
            <h1>Enrich interlinear glossed text</h1>
            <p>
              Paste examples as you would type them, or bring a file of ODIN text, Xigt, Toolbox, FLEx, CLDF, LaTeX or
              CoNLL-U. intent links the glosses to the translation, tags the words and draws the trees, for you to
              inspect and correct. Nothing leaves this computer.
            </p>
            {addForm}
          </div>
        )}
        {!isEmpty && detail && (
          <IgtPanel
            key={detail.index}
            {...{ detail, editor }}
            onCheck={() => editor.check((index) => listing.neighbour(index, 1))}
          />
        )}
        <Notices editor={editor} />
      </main>
      {dialog === "add" && !isEmpty && (
        <Dialog title="Add examples" onClose={close}>
          {addForm}
        </Dialog>
      )}
      {dialog === "download" && (
        <Dialog title="Download all examples" onClose={close}>
          <Downloads editor={editor} onDone={close} />
        </Dialog>
      )}
      {dialog === "grams" && <GramsDialog editor={editor} onClose={close} />}
      {dialog === "help" && (
        <Dialog title="Keys" onClose={close}>
          <Help />
        </Dialog>
      )}
      {pendingDiscard && <DiscardDialog {...pendingDiscard} />}
    </>
  );
}

function Downloads({ editor, onDone }: { editor: Editor; onDone(): void }): JSX.Element {
  const download = (format: string): void => {
    onDone();
    editor.download(format);
  };
  return (
    <>
      {editor.status?.cannotSave && <p class="note">{editor.status.cannotSave}</p>}
      <div class="offers formats">
        {editor.settings?.writers.map(({ name, description }) => (
          <button key={name} type="button" onClick={() => download(name)}>
            <b>{name}</b> <span>{description}</span>
          </button>
        ))}
      </div>
    </>
  );
}

type DialogName = "add" | "download" | "grams" | "help";

interface ToolbarProps {
  editor: Editor;
  showsProgress: boolean;
  open(dialog: DialogName): void;
}

function Toolbar({ editor, showsProgress, open }: ToolbarProps): JSX.Element {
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
      {status && <LearningNote {...status.learning} />}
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

const figureStyle: CSSStyleSheet = new CSSStyleSheet();
figureStyle.replaceSync(FIGURE_STYLE);
document.adoptedStyleSheets = [figureStyle];

// A prompt must be open before the next key arrives, however fast the user types.
options.debounceRendering = (draw): void => queueMicrotask(draw);

render(<App />, document.body);
