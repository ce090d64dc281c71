import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../errors.js";
import { Alert, Button, Submit } from "./controls.js";
import { COMMAND_KEY } from "./keys.js";
import { JobProgress } from "./messages.js";
import { add, closeDialog, settings, state } from "./state.js";

const EXAMPLE = `Çocuk-lar  bahçe-de    top   oyna-dı.
child-PL   garden-LOC  ball  play-PST
‘The children played ball in the garden.’`;

export function AddForm(): JSX.Element {
  const { status, job, dropped } = state;
  const [text, setText] = useState("");
  const [error, setError] = useState("");
  const form = useRef<HTMLFormElement>(null);
  const picker = useRef<HTMLInputElement>(null);

  const send = (input: Blob & { name?: string }, preset = {}): void => {
    if (job) return;
    const given = [...new FormData(form.current as HTMLFormElement)].filter(([, value]) => value !== "");
    setError("");
    add(input, { ...preset, ...Object.fromEntries(given), name: input.name }).then(closeDialog, (why) =>
      setError(messageOf(why)),
    );
  };
  useEffect(() => dropped && send(dropped), [dropped]);
  useEffect(() => form.current?.querySelector("textarea")?.focus(), []);

  const submit = (event: Event): void => {
    event.preventDefault();
    if (text.trim() !== "") send(new Blob([text]));
  };
  const pick = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.[0]) send(input.files[0]);
    input.value = "";
  };
  const tryExample = (): void => send(new Blob([EXAMPLE]), { language: "tur" });

  return (
    <form ref={form} class="add" onSubmit={submit}>
      <textarea
        data-first
        aria-label="Examples to enrich"
        rows={7}
        wrap="off"
        spellcheck={false}
        placeholder={EXAMPLE}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && submit(event)}
      />
      <div class="fields">
        <label>
          Language <input name="language" placeholder="name or ISO code" />
        </label>
        <label>
          Format
          <select name="from">
            <option value="">recognise it</option>
            {settings.readers.map(({ name, description }) => (
              <option key={name} value={name} title={description}>
                {name}
              </option>
            ))}
          </select>
        </label>
        <label>
          Encoding <input name="encoding" placeholder="recognise it" />
        </label>
        <label>
          Toolbox markers{" "}
          <input name="markers" placeholder="the usual ones" title="text=tx,morphemes=mb,gloss=ge,translation=ft" />
        </label>
      </div>
      {status.count > 0 && (
        <p class="note">
          They are added after the last example{status.cannotSave ? "" : `, and go into ${status.file} when you save`}.{" "}
          {!status.file && (
            <label>
              <input type="checkbox" name="replace" /> Replace the present examples instead
            </label>
          )}
        </p>
      )}
      <Alert text={error} />
      {job ? (
        <JobProgress />
      ) : (
        <div class="buttons">
          <Submit text="Enrich" disabled={text.trim() === ""} title={`${COMMAND_KEY}+Enter`} />
          <Button text="Choose a file…" onClick={() => picker.current?.click()} />
          <span class="note">or drop one on the page</span>
          {status.count === 0 && <Button text="Try this example" class="quiet last" onClick={tryExample} />}
        </div>
      )}
      <input ref={picker} type="file" hidden onChange={pick} />
    </form>
  );
}
