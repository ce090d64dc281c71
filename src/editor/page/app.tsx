import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { AddForm } from "./add-form.js";
import { Dialog } from "./dialog.js";
import { GramsDialog } from "./grams-dialog.js";
import { Help } from "./help.js";
import { IgtList } from "./igt-list.js";
import { IgtPanel } from "./igt-panel.js";
import { DiscardDialog, Notices, RecoveryOffer } from "./messages.js";
import { type DialogName, Toolbar } from "./toolbar.js";
import { type Editor, useEditor } from "./use-editor.js";
import { useListing } from "./use-listing.js";

export function App(): JSX.Element {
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
      {pendingDiscard && <DiscardDialog pendingDiscard={pendingDiscard} />}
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
