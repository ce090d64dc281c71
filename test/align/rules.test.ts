import { describe, expect, test } from "vitest";
import { links } from "./links.js";

/** Each example is the gloss line with its links, and the translation. */
function examples(rows: [name: string, linked: string, translation: string][], options = {}) {
  test.each(rows)("%s", async (_name, linked, translation) => {
    expect(await links(linked.replace(/\{.*?\}/g, ""), translation, options)).toBe(linked);
  });
}

describe("the same word", () => {
  examples([
    ["links a stem, not its affixes", "goose{Geese}-PL swim{swam}-PST", "Geese swam."],
    ["links each part of a compound gloss", "goat{goat} climb.down{climbed down}-PST", "The goat climbed down."],
    ["joins a compound that English writes as one word", "grand.mother{Grandmother} knit{knits}", "Grandmother knits."],
    ["reads a word in capitals", "HERON{heron} fish{fishes}-PRS", "The heron fishes."],
    ["forgives a slip of the pen", "neighbuor{neighbour} snore{snores}", "The neighbour snores."],
    ["links a doubled verb twice", "swim{swam}-INF otter{otter} swim{swam}-PST", "The otter swam."],
    ["leaves a case affix with its noun", "owl{owl} barn{barn}-LOC sleep{sleeps}", "The owl sleeps in the barn."],
    ["does not take a tense for a noun", "1SG{I} story{story} tell{told}-PAST", "I told a story of the past."],
  ]);

  test("finds a name that only the language line spells out", async () => {
    expect(await links("K.-NOM laugh-PST", "Kenji laughed.", { line: "Kenji-ga warat-ta" })).toMatch(
      /^K\.?\{Kenji\}-NOM/,
    );
  });
});

describe("repeated words", () => {
  examples([
    ["go in order", "rain{Rain#1} rain{rain#2} rain{rain#3}", "Rain, rain, rain!"],
    ["go with their nouns", "chased{chased} the{the#2} hen{hen} the{The#1} fox{fox}", "The fox chased the hen."],
    [
      "go with their nouns from the other side too",
      "hen{hen} the{the#2} chased{chased} fox{fox} the{The#1}",
      "The fox chased the hen.",
    ],
    [
      "go with their dependents",
      "owl{owls} sleep{sleep#2} because{because} bat{Bats} sleep{sleep#1}",
      "Bats sleep because owls sleep.",
    ],
  ]);
});

describe("grams", () => {
  examples([
    ["of person link with pronouns", "3PL.ACC{them} 1SG{I} see{saw}-PST", "I saw them."],
    ["tell subject from object", "3SG.ACC{him} 3SG.NOM{He} greet{greeted}-PST", "He greeted him."],
    ["of agreement stand for a dropped pronoun", "sing{sang}-PST-1PL{We}", "We sang."],
    ["of agreement yield to a pronoun", "1PL{We} sing{sang}-PST-1PL", "We sang."],
    ["may name two arguments", "1SG>3PL{I them}-hear{hear}", "I hear them."],
    [
      "of possession link with possessives",
      "3SG.POSS{her}-canoe{canoe} mend{mended}-3SG.PST{She}",
      "She mended her canoe.",
    ],
    ["of negation link even as affixes", "mule{mule} move{move}-NEG{n't}", "The mule doesn't move."],
    ["link the copula", "soup{soup} hot{hot} COP{is}", "The soup is hot."],
    [
      "that are words link with prepositions",
      "owl{owl} barn{barn} LOC{in} sleep{sleeps}",
      "The owl sleeps in the barn.",
    ],
    [
      "of causation link with their verb",
      "clown{clown} baby{baby} laugh{laugh}-CAUS{made}-PST",
      "The clown made the baby laugh.",
    ],
  ]);
});

describe("different words", () => {
  const alone = { align: "heuristic", without: ["tags"] };
  examples(
    [
      ["link as synonyms", "kid{child} cry{cried}-PST", "The child cried."],
      ["link as derivations", "train{train}-GEN arrive{arrival}-NMLZ", "the arrival of the train"],
      ["link as a phrase and its synonym", "climber{climber} go.down{descended}-PST", "The climber descended."],
    ],
    alone,
  );
  examples([["do not link without WordNet", "kid cry{cried}-PST", "The child cried."]], {
    align: "heuristic",
    without: ["tags", "wordnet"],
  });
  examples([["link by statistics", "person{people}-PL dance{danced}-PST", "The people danced."]], {
    without: ["tags", "wordnet"],
  });
  examples(
    [
      ["link by their tags", "monk{monk} gourd{bottle}-ACC shatter{dropped}-PST", "The monk dropped the bottle."],
      ["link as adpositions of one noun", "monk{monk} sits{sits} at{on} wall{wall}", "The monk sits on a wall."],
    ],
    { align: "heuristic", without: ["wordnet"] },
  );
});
