import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { isUnpaired } from "../../draw/columns.js";
import { drawDependencies } from "../../draw/dependency-arcs.js";
import { SIDES, type Side, sideName, wordsOf } from "../../draw/display.js";
import { drawInterlinear } from "../../draw/interlinear.js";
import { drawTree } from "../../draw/phrase-tree.js";
import { roomFor, type Shape } from "../../draw/shapes.js";
import type { Detail } from "../protocol.js";
import { Figure, measure } from "./figure.js";
import { lightingFor } from "./lighting.js";
import type { Selection } from "./use-selection.js";
import { listOf, tierName } from "./wording.js";

interface Props {
  detail: Detail;
  phrase: number;
  selection: Selection;
}

const INTERLINEAR_TIERS: string[] = ["w", "m", "gw", "g", "tw", "a", "w-pos", "tw-pos"];

export function ManualMark({ tiers, named }: { tiers: string[]; named?: boolean }): JSX.Element | null {
  if (tiers.length === 0) return null;
  return (
    <span class="manual" title="No program made this, so it is kept when other tiers are remade.">
      manual{named && `: ${listOf(tiers.map(tierName))}`}
    </span>
  );
}

/** One phrase: its columns and links, then the trees of both languages side by side. */
export function PhraseCard({ detail: { igt, manual }, phrase, selection }: Props): JSX.Element {
  const shown = igt.phrases[phrase];
  const sides = SIDES.filter((side) => wordsOf(shown, side).length > 0);
  const drawings = useMemo(
    () => ({
      interlinear: drawInterlinear(shown, measure, "+"),
      ds: sides.map((side) => drawDependencies(shown, side, measure)),
      ps: sides.map((side) => shown.trees[side] && drawTree(shown, side, shown.trees[side], measure)),
    }),
    [shown],
  );
  const { pointed } = selection;
  const isLit = pointed?.phrase === phrase ? lightingFor(shown, pointed.target) : (): boolean => false;
  const mounted = (drawing: Shape): JSX.Element => <Figure {...{ drawing, shown, phrase, selection, isLit }} />;
  const caption = (side: Side, kind: "ds" | "ps"): JSX.Element => (
    <figcaption>
      {sideName(igt, side)} · {tierName(`w-${kind}`)}
      <ManualMark tiers={manual.filter((role) => role === `${side}-${kind}`)} />
    </figcaption>
  );

  return (
    <section class="card" aria-label={`Phrase ${phrase + 1}`}>
      <figure data-tier="a">
        <figcaption>
          {igt.phrases.length > 1 ? `Phrase ${phrase + 1} of ${igt.phrases.length}` : "Words, glosses and links"}
          <ManualMark named tiers={INTERLINEAR_TIERS.filter((role) => manual.includes(role))} />
        </figcaption>
        {mounted(drawings.interlinear)}
        {isUnpaired(shown) && (
          <p class="warning">The glosses are not paired with the words. Split or merge until their numbers agree.</p>
        )}
      </figure>
      <div class="trees">
        {sides.map((side, i) => (
          <figure key={side} data-tier={`${side}-ds`} style={roomFor(drawings.ds[i])}>
            {caption(side, "ds")}
            {mounted(drawings.ds[i])}
            {!shown.dependencies[side] && <p class="note">No tree. To start one, choose a word and then its head.</p>}
          </figure>
        ))}
      </div>
      <div class="trees">
        {sides.map((side, i) => (
          <figure key={side} data-tier={`${side}-ps`} style={roomFor(drawings.ps[i])}>
            {caption(side, "ps")}
            {drawings.ps[i] ? (
              mounted(drawings.ps[i])
            ) : (
              <button type="button" onClick={() => selection.finish({ kind: "start-tree", phrase, side })}>
                Start a tree
              </button>
            )}
          </figure>
        ))}
      </div>
    </section>
  );
}
