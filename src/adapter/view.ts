import { UsageError } from "../errors.js";
import { type GlossRewriter, rewriteGlosses } from "../example/rewrite-glosses.js";
import type { Dependencies, Link, Phrase, Token, Tree } from "../example/structures.js";
import { identifyMetalanguages } from "../gloss/foreign/identify.js";
import { englishRewriter } from "../gloss/foreign/in-english.js";
import { ENGLISH } from "../languages/metalanguages.js";
import type { Igt, Item, Tier } from "../xigt/model.js";
import { Resolver } from "../xigt/resolver.js";
import { readDependencies, readLinks, readTags, readTree } from "./annotations.js";
import { declaredMetalanguages, type Metalanguages, wasFoundEnglish } from "./metalanguage.js";
import { notesOf } from "./notes.js";
import { ownGramsOf } from "./own-grams.js";
import { readPhrases } from "./phrases.js";
import { assignRoles, findRoles, ROLES, type Roles } from "./roles.js";
import { TierParts } from "./tier-index.js";

/** Tiers of these types change no other tier's role, and no phrase. */
const ANNOTATION_TYPES: string[] = ["pos", "dependencies", "phrase-structure", "bilingual-alignments"];
const overTokens = (kind: string): string[] => ["w", "gw", "tw", "m", "g"].map((tokens) => `${tokens}-${kind}`);
const ANNOTATION_NAMES = { pos: overTokens("pos"), ds: overTokens("ds"), ps: overTokens("ps") };
const ALL_ENGLISH: Metalanguages = { glosses: ENGLISH, translation: ENGLISH };

/** What was found of the language of `phrases`, and holds as long as they do. */
interface Glossing {
  phrases: Phrase[];
  metalanguages: Metalanguages;
  inEnglish?: IgtView;
}

/**
 * An IGT as a linguist reads it. Tiers are asked for by intent's ids (`w`, `tw-ds`), whatever the file calls them.
 * A view caches what it reads: after changing a tier, make a new one.
 */
export class IgtView {
  readonly igt: Igt;
  private readonly resolver: Resolver;
  private roles: Roles;
  private knownTiers: number;
  private readonly parts = new TierParts();
  private cachedPhrases: Phrase[] | undefined;
  private cachedGlossing: Glossing | undefined;

  /** `declared` are the names of further tiers that may be asked for, although this IGT lacks them. */
  constructor(
    igt: Igt,
    private readonly declared: readonly string[] = [],
  ) {
    this.igt = igt;
    this.resolver = new Resolver(igt);
    this.roles = findRoles(igt);
    this.knownTiers = igt.tiers.length;
  }

  /** A standard tier by its role, or any other by its id. */
  tier(name: string): Tier | undefined {
    const tier = this.currentRoles().get(name);
    return tier || ROLES.includes(name) ? tier : this.igt.tiers.find(({ id }) => id === name);
  }

  text(tier: Tier, item: Item): string {
    return this.resolver.text(tier, item);
  }

  get phrases(): Phrase[] {
    const roles = this.currentRoles();
    this.cachedPhrases ??= readPhrases(roles, this.resolver);
    return this.cachedPhrases;
  }

  /** The languages of the glosses and of the translation: as declared, or else as their words show. */
  get metalanguages(): Metalanguages {
    return this.glossing.metalanguages;
  }

  /** This view with English words and standard grams in its glosses, under the same ids. Most IGT are that already. */
  get inEnglish(): IgtView {
    const { glossing } = this;
    if (glossing.inEnglish) return glossing.inEnglish;
    const [own, english] = [ownGramsOf(this.igt), englishRewriter(glossing.metalanguages.glosses)];
    const rewrite = own && english ? (gloss: string) => english(own(gloss)) : (own ?? english);
    glossing.inEnglish = rewrite ? new RewrittenView(this, rewrite, this.declared) : this;
    return glossing.inEnglish;
  }

  private get glossing(): Glossing {
    const { phrases } = this;
    if (this.cachedGlossing?.phrases === phrases) return this.cachedGlossing;
    const known = this.tier("gw-pos") && wasFoundEnglish(this.igt) ? ALL_ENGLISH : declaredMetalanguages(this.igt);
    this.cachedGlossing = { phrases, metalanguages: identifyMetalanguages(phrases, known) };
    return this.cachedGlossing;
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

  links(phrase: Phrase): Link[] {
    const links = readLinks(this.partAbout("a", phrase.englishWords), phrase);
    return links.map(({ english, glossWord, gloss }) => ({ english, glossWord, gloss }));
  }

  /** A misspelt name would otherwise read as a tier that says nothing. */
  private checked(name: string, kind: "pos" | "ds" | "ps"): string {
    if (ANNOTATION_NAMES[kind].includes(name)) return name;
    const wasSkipped = notesOf(this.igt, "skipped").some(({ attributes }) =>
      attributes.tiers?.split(" ").includes(name),
    );
    if (!ROLES.includes(name) && (this.tier(name) || this.declared.includes(name) || wasSkipped)) return name;
    const known = ANNOTATION_NAMES[kind].filter((other) => ROLES.includes(other)).join(", ");
    throw new UsageError(`"${name}" is not such a tier: give ${known} or the id of one that the IGT has`);
  }

  private partAbout(name: string, tokens: Token[]): Tier | undefined {
    return this.parts.about(this.tier(name), tokens);
  }

  /** Takes in the tiers that were appended since the last look. */
  private currentRoles(): Roles {
    const { tiers } = this.igt;
    if (this.knownTiers === tiers.length) return this.roles;
    const added = tiers.slice(this.knownTiers);
    this.knownTiers = tiers.length;
    if (added.length > 0 && added.every(({ type }) => ANNOTATION_TYPES.includes(type))) {
      assignRoles(this.igt, added, this.roles);
    } else {
      this.roles = findRoles(this.igt);
      this.cachedPhrases = undefined;
    }
    return this.roles;
  }
}

class RewrittenView extends IgtView {
  private rewritten: { from: Phrase[]; phrases: Phrase[] } | undefined;

  constructor(
    private readonly original: IgtView,
    private readonly rewrite: GlossRewriter,
    declared: readonly string[],
  ) {
    super(original.igt, declared);
  }

  override get phrases(): Phrase[] {
    const from = this.original.phrases;
    if (this.rewritten?.from !== from)
      this.rewritten = { from, phrases: from.map((phrase) => rewriteGlosses(phrase, this.rewrite)) };
    return this.rewritten.phrases;
  }

  override get metalanguages(): Metalanguages {
    return this.original.metalanguages;
  }

  override get inEnglish(): IgtView {
    return this;
  }
}
