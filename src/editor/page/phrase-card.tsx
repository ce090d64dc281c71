import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { isUnpaired } from "../../draw/columns.js";
import { drawDependencies } from "../../draw/dependency-arcs.js";
import { hasDependencies, SIDES, type Side, sideName, TREES, WORDS } from "../../draw/display.js";
import { drawInterlinear } from "../../draw/interlinear.js";
import { drawTree } from "../../draw/phrase-tree.js";
import type { Shape } from "../../draw/shapes.js";
import type { Detail } from "../protocol.js";
import { Button } from "./controls.js";
import { Figure, measure } from "./figure.js";
import { formerly } from "./lighting.js";
import { tierNames } from "./messages.js";
import { finish } from "./selection.js";
import { state, update } from "./state.js";

const INTERLINEAR_TIERS: string[] = ["w", "m", "gw", "g", "tw", "a", "w-pos", "tw-pos"];

/** Says that no program made these layers, if that is so of any. Of several, it names those. */
export function ManualMark({ of }: { of: string[] }): JSX.Element | null {
  const manual = of.filter((name) => state.detail?.manual.includes(name));
  if (manual.length === 0) return null;
  return (
    <span class="manual" title="No program made this, so it is kept when other tiers are remade.">
      manual{of.length > 1 && `: ${tierNames(manual)}`}
    </span>
  );
}

/** `draw` is called only while the fold is open. */
type FoldProps = { tier: string; caption: string; draw(): ComponentChildren };

/** The browser remembers which figures the user keeps open. At first only the links are. */
function Fold({ tier, caption, draw }: FoldProps): JSX.Element {
  const [isOpen, setOpen] = useState((localStorage.getItem(`fold ${tier}`) ?? String(tier === "a")) === "true");
  const toggle = (event: Event): void => {
    event.preventDefault();
    localStorage.setItem(`fold ${tier}`, String(!isOpen));
    setOpen(!isOpen);
  };
  return (
    <details data-tier={tier} open={isOpen}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: a summary is a button */}
      <summary onClick={toggle}>
        {caption}
        <ManualMark of={tier === "a" ? INTERLINEAR_TIERS : [tier]} />
      </summary>
      {isOpen && draw()}
    </details>
  );
}

/** One phrase: the language's own tree, and the other figures under it. */
export function PhraseCard({ detail, phrase }: { detail: Detail; phrase: number }): JSX.Element {
  const { igt } = detail;
  const [shown, marks] = [igt.phrases[phrase], detail.marks[phrase]];
  const { room } = state;
  // Being a new function each time, it is called after every drawing.
  const measureRoom = (figure: HTMLElement | null): void => {
    if (figure?.clientWidth && figure.clientWidth !== state.room) update({ room: figure.clientWidth });
  };
  const mounted = (draw: () => Shape): JSX.Element => <Figure {...{ draw, detail, phrase }} />;
  const caption = (side: Side, kind: "ds" | "ps"): string => `${sideName(igt, side)} · ${tierNames([`w-${kind}`])}`;
  const columns = (): JSX.Element => mounted(() => drawInterlinear(shown, measure, room, "+"));
  const arcs = (side: Side): JSX.Element => (
    <>
      {mounted(() => drawDependencies(shown, side, measure, { room, fields: { blank: "+" } }))}
      {!hasDependencies(shown[WORDS[side]]) && (
        <p class="note">No tree. To start one, choose a word and then its head.</p>
      )}
    </>
  );
  const phrases = (side: Side): JSX.Element => {
    const tree = shown[TREES[side]];
    if (tree) return mounted(() => drawTree(shown, side, tree, measure, room));
    return <Button text="Start a tree" onClick={() => finish({ kind: "start-tree", phrase, side })} />;
  };
  const sides = SIDES.filter((side) => shown[WORDS[side]].length > 0);

  return (
    <section class="card" aria-label={`Phrase ${phrase + 1}`}>
      <figure ref={measureRoom} data-tier="w-ds">
        <figcaption>
          {igt.phrases.length > 1 && `Phrase ${phrase + 1} of ${igt.phrases.length} · `}
          {caption("w", "ds")}
          <ManualMark of={["w-ds"]} />
        </figcaption>
        {sides.includes("w") && arcs("w")}
        {shown.translation && <p class="translation">‘{shown.translation.text}’</p>}
        <ul class="remarks">
          {marks.flatMap((mark, i) =>
            [...mark.faults.map((text) => ["faulty", text]), ["moved", formerly(mark)]]
              .filter(([, text]) => text !== "")
              .map(([kind, text]) => (
                <li key={`${i} ${text}`} class={kind}>
                  <i>{shown.words[i].text}</i>: {text}
                </li>
              )),
          )}
        </ul>
        {isUnpaired(shown) && (
          <p class="warning">The glosses are not paired with the words. Split or merge until their numbers agree.</p>
        )}
      </figure>
      <Fold tier="a" caption="Words, glosses and links" draw={columns} />
      {sides.includes("tw") && <Fold tier="tw-ds" caption={caption("tw", "ds")} draw={() => arcs("tw")} />}
      {sides.map((side) => (
        <Fold key={side} tier={`${side}-ps`} caption={caption(side, "ps")} draw={() => phrases(side)} />
      ))}
    </section>
  );
}
