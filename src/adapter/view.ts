/** The released way of reading an IGT's tiers. */

import { UsageError } from "../errors.js";
import type { Dependencies, Example, Link, Phrase, Token, Tree } from "../example/example.js";
import { LAYERS } from "../example/example.js";
import { metalanguagesOf, rewriteGlosses, standardRewriter } from "../example/metalanguages.js";
import { skipReason } from "../example/notes.js";
import type { GlossRewriter } from "../example/own-grams.js";
import { decode } from "../formats/xigt/decode.js";
import type { Roles } from "../formats/xigt/roles.js";
import { findRoles } from "../formats/xigt/roles.js";
import { readDependencies, readLinks, readTags, readTree, TierParts } from "../formats/xigt/values.js";
import type { Metalanguages } from "../languages/metalanguages.js";
import type { Igt, Item, Tier } from "../xigt/model.js";
import { Resolver } from "../xigt/resolver.js";

/** The items of one phrase. The library exports it as `Phrase`. Positions count from 0 within it. */
export interface PhraseItems {
  /** The language line; absent if the IGT has none. */
  line?: Token;
  words: (Token & { morphemes: Token[]; glossWord?: number })[];
  glossWords: (Token & { glosses: (Token & { morpheme?: Token })[]; word?: number })[];
  translation?: Token;
  englishWords: Token[];
}

function itemsOf({ line, words, glossWords, translation, englishWords }: Phrase): PhraseItems {
  const token = ({ id, text }: Token): Token => ({ id, text });
  const morphemes = new Map<Token | undefined, Token>(
    words.flatMap((word) => word.morphemes.map((morph) => [morph, token(morph)] as const)),
  );
  return {
    line: line && token(line),
    words: words.map((word) => ({
      ...token(word),
      morphemes: word.morphemes.map((morph) => morphemes.get(morph) as Token),
      glossWord: word.glossWord,
    })),
    glossWords: glossWords.map((word) => ({
      ...token(word),
      glosses: word.glosses.map((gloss) => ({ ...token(gloss), morpheme: morphemes.get(gloss.morpheme) })),
      word: word.word,
    })),
    translation: translation && token(translation),
    englishWords: englishWords.map(token),
  };
}

const overTokens = (kind: string): string[] => ["w", "gw", "tw", "m", "g"].map((tokens) => `${tokens}-${kind}`);
const ANNOTATION_NAMES = { pos: overTokens("pos"), ds: overTokens("ds"), ps: overTokens("ps") };

/** What has been read of the IGT while it had this many tiers. */
interface Reading {
  tierCount: number;
  roles: Roles;
  example?: Example;
  phrases?: PhraseItems[];
  inEnglish?: IgtView;
}

/**
 * An IGT as a linguist reads it. Tiers are asked for by intent's ids (`w`, `tw-ds`), whatever the file calls them.
 * A view caches what it reads: after changing a tier, make a new one.
 */
export class IgtView {
  private readonly resolver: Resolver;
  private readonly parts = new TierParts();
  private cached: Reading | undefined;
  private rewrite: GlossRewriter | undefined;

  /** `declared` are the names of further tiers that may be asked for, although this IGT lacks them. */
  constructor(
    readonly igt: Igt,
    private readonly declared: readonly string[] = [],
  ) {
    this.resolver = new Resolver(igt);
  }

  /** A standard tier by its role, or any other by its id. */
  tier(name: string): Tier | undefined {
    const tier = this.reading.roles.get(name);
    return tier || LAYERS.includes(name) ? tier : this.igt.tiers.find(({ id }) => id === name);
  }

  text(tier: Tier, item: Item): string {
    return this.resolver.text(tier, item);
  }

  get phrases(): PhraseItems[] {
    const { reading, rewrite } = this;
    reading.phrases ??= this.example.phrases.map((phrase) =>
      itemsOf(rewrite ? rewriteGlosses(phrase, rewrite) : phrase),
    );
    return reading.phrases;
  }

  /** The languages of the glosses and of the translation: as declared, or else as their words show. */
  get metalanguages(): Metalanguages {
    return metalanguagesOf(this.example);
  }

  /** This view with English words and standard grams in its glosses, under the same ids. Most IGT are that already. */
  get inEnglish(): IgtView {
    const { reading } = this;
    if (!reading.inEnglish) {
      const rewrite = this.rewrite ? undefined : standardRewriter(this.example);
      reading.inEnglish = rewrite ? new IgtView(this.igt, this.declared) : this;
      reading.inEnglish.rewrite ??= rewrite;
    }
    return reading.inEnglish;
  }

  /** The tag that a `pos` tier gives each token, as it is written there. */
  tags(name: string, tokens: Token[]): (string | undefined)[] {
    return readTags(this.partAbout(this.checked(name, "pos"), tokens), tokens, this.resolver);
  }

  /** Absent if the tier says nothing of these tokens. Another tool's tree may be partial, but never has a cycle. */
  dependencies(name: string, tokens: Token[]): Dependencies | undefined {
    return readDependencies(this.partAbout(this.checked(name, "ds"), tokens), tokens);
  }

  tree(name: string, tokens: Token[]): Tree | undefined {
    const plain = ({ label, word, children }: Tree): Tree => ({ label, word, children: children.map(plain) });
    const tree = readTree(this.partAbout(this.checked(name, "ps"), tokens), tokens, this.resolver);
    return tree && plain(tree);
  }

  links(phrase: PhraseItems): Link[] {
    const links = readLinks(this.partAbout("a", phrase.englishWords), phrase);
    return links.map(({ english, glossWord, gloss }) => ({ english, glossWord, gloss }));
  }

  /** A misspelt name would otherwise read as a tier that says nothing. */
  private checked(name: string, kind: "pos" | "ds" | "ps"): string {
    if (ANNOTATION_NAMES[kind].includes(name)) return name;
    const wasSkipped = skipReason(this.example, name) !== undefined;
    if (!LAYERS.includes(name) && (this.tier(name) || this.declared.includes(name) || wasSkipped)) return name;
    const known = ANNOTATION_NAMES[kind].filter((other) => LAYERS.includes(other)).join(", ");
    throw new UsageError(`"${name}" is not such a tier: give ${known} or the id of one that the IGT has`);
  }

  private partAbout(name: string, tokens: Token[]): Tier | undefined {
    return this.parts.about(this.tier(name), tokens);
  }

  private get example(): Example {
    this.reading.example ??= decode(this.igt);
    return this.reading.example;
  }

  /** Tiers that are appended are taken in. */
  private get reading(): Reading {
    const tierCount = this.igt.tiers.length;
    if (this.cached?.tierCount !== tierCount) this.cached = { tierCount, roles: findRoles(this.igt) };
    return this.cached;
  }
}
