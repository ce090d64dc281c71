/** Input past these is refused. Each lies far above real use; docs/limits.md gives the reasons. */
export const LIMITS = {
  /** Characters in one line of a line-based format. */
  lineLength: 100_000,
  /** Lines in one record of a line-based format. */
  igtLines: 2_000,
  /** Characters in one `<igt>` element or JSON object. */
  igtSize: 20_000_000,
  /** Elements in one `<igt>`. */
  igtParts: 100_000,
  /** Characters in one tier of an IGT. */
  tierText: 200_000,
  /** Seconds that a plugin may take to load. */
  pluginSeconds: 60,
  /** Nesting of XML elements or JSON values. */
  depth: 100,
  /** Files that one LaTeX document includes. */
  includedFiles: 5_000,
  /** Bytes of a PDF, a Word file or another document, which is held whole. */
  documentBytes: 500_000_000,
  /** Bytes of XML in a Word file, unpacked. */
  wordBytes: 50_000_000,
  /** Bytes of an ELAN file, which is held whole. */
  elanFile: 100_000_000,
  /** Tiers in an ELAN file, each of which is compared with the others. */
  elanTiers: 1_000,
  /** Characters of XML in one table or paragraph of a Word file, without its formatting. */
  wordTable: 4_000_000,
  /** Words in a sentence that is parsed, aligned or projected. A longer one keeps its other tiers. */
  sentenceWords: 200,
} as const;
