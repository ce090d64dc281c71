/** The page as a whole: its toolbar, its dialogs, and where the list and the chosen example go. */
import { type JSX, options, render } from "preact";
import { FIGURE_STYLE } from "../../draw/text.js";
import { AddForm } from "./add-form.js";
import { Button, Dialog, Offers } from "./controls.js";
import { GramsDialog } from "./grams-dialog.js";
import { IgtList, nextIn, useListing } from "./igt-list.js";
import { IgtPanel } from "./igt-panel.js";
import { COMMAND_KEY, Help, useKeys } from "./keys.js";
import { DiscardDialog, JobProgress, LearningNote, Notices, RecoveryOffer } from "./messages.js";
import { download, reload, save, settings, state, travel, update, useRedrawing } from "./state.js";

function App(): JSX.Element {
  useRedrawing();
  const listing = useListing();
  const { status, detail, dialog: OpenDialog, pendingDiscard } = state;
  const isEmpty = status.count === 0;
  const title = `${status.unsaved ? "• " : ""}${status.file ? `${status.file} – ` : ""}intent`;
  if (document.title !== title) document.title = title;

  return (
    <>
      <Toolbar />
      {!isEmpty && <IgtList {...listing} />}
      <main>
        {status.recovery && <RecoveryOffer {...status.recovery} />}
        {isEmpty && (
          <div class="welcome">
            <h1>Enrich interlinear glossed text</h1>
            <p>
              Paste examples as you would type them, or bring a file of ODIN text, Xigt, Toolbox, FLEx, CLDF, LaTeX or
              CoNLL-U. intent links the glosses to the translation, tags the words and draws the trees, for you to
              inspect and correct. Nothing leaves this computer.
            </p>
            <AddForm />
          </div>
        )}
        {!isEmpty && detail && <IgtPanel key={detail.index} detail={detail} next={nextIn(listing, 1)} />}
        <Notices />
      </main>
      {OpenDialog && <OpenDialog />}
      {pendingDiscard && <DiscardDialog {...pendingDiscard} />}
    </>
  );
}

const AddDialog = (): JSX.Element => (
  <Dialog title="Add examples">
    <AddForm />
  </Dialog>
);

const HelpDialog = (): JSX.Element => (
  <Dialog title="Keys">
    <Help />
  </Dialog>
);

const DownloadDialog = (): JSX.Element => (
  <Dialog title="Download all examples">
    {state.status.cannotSave && <p class="note">{state.status.cannotSave}</p>}
    <Offers choices={settings.writers} onChoose={download} />
  </Dialog>
);

function Toolbar(): JSX.Element {
  const { status, message, job } = state;
  const isBusy = status.count === 0 || job !== undefined;
  const open = (dialog: () => JSX.Element) => () => isBusy || update({ dialog });
  const saveOrDownload = (): void => {
    // Leaving a line makes its edit, which the save then includes.
    if (document.activeElement?.matches("input, textarea")) (document.activeElement as HTMLElement).blur();
    if (status.cannotSave) keys.d();
    else save();
  };
  const keys = {
    "Mod+s": saveOrDownload,
    "Mod+z": () => travel("undo"),
    "Mod+Z": () => travel("redo"),
    "Mod+y": () => travel("redo"),
    a: open(AddDialog),
    d: open(DownloadDialog),
    G: open(GramsDialog),
    "?": () => update({ dialog: HelpDialog }),
  };
  useKeys(keys);
  const button = (text: string, title: string, disabled: boolean, onClick: () => void, style = ""): JSX.Element => (
    <Button {...{ text, title, disabled, onClick }} class={style} />
  );

  return (
    <header class="toolbar">
      <span class="brand">intent</span>
      {status.file && <span class="file">{status.file}</span>}
      {status.unsaved && <span class="unsaved">{status.cannotSave ? "edits not downloaded" : "unsaved edits"}</span>}
      <output class="outcome">{!message?.isError && message?.text}</output>
      <LearningNote {...status.learning} />
      {job && status.count > 0 && state.dialog !== AddDialog && <JobProgress />}
      {button("Undo", `${COMMAND_KEY}+Z`, !status.canUndo, keys["Mod+z"], "quiet")}
      {button("Redo", `${COMMAND_KEY}+Shift+Z`, !status.canRedo, keys["Mod+Z"], "quiet")}
      {button("Keys", "?", false, keys["?"], "quiet")}
      {button("Grams", "Shift+G", isBusy, keys.G)}
      {button("Add examples", "A", isBusy, keys.a)}
      {button("Download", "D", isBusy, keys.d, status.cannotSave ? "primary" : "")}
      {!status.cannotSave && button("Save", `${COMMAND_KEY}+S`, !status.canSave, saveOrDownload, "primary")}
    </header>
  );
}

const followAddress = (): Promise<void> => reload(Math.max(Number.parseInt(location.hash.slice(1), 10) - 1 || 0, 0));

addEventListener("resize", () => update({}));
addEventListener("hashchange", followAddress);
// Another tab may have made edits.
document.addEventListener("visibilitychange", () => document.hidden || reload());
addEventListener("beforeunload", (event) => state.status.unsaved && event.preventDefault());
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  const dropped = event.dataTransfer?.files[0];
  if (!dropped) return;
  event.preventDefault();
  // An empty corpus shows the form already.
  update({ dropped, dialog: state.status.count === 0 ? undefined : AddDialog });
});

const figureStyle: CSSStyleSheet = new CSSStyleSheet();
figureStyle.replaceSync(FIGURE_STYLE);
document.adoptedStyleSheets = [figureStyle];

// A prompt must be open before the next key arrives, however fast the user types.
options.debounceRendering = (draw): void => queueMicrotask(draw);

render(<App />, document.body);
followAddress();
