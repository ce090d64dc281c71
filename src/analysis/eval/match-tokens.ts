/** Pairs the tokens of two tokenizations of one line, by the letters that they share. */
import type { Token } from "../../example/example.js";

export interface TokenMatch {
  /** For each output token, the position of its gold token. */
  toGold: (number | undefined)[];
  /** For each gold token, the position of its output token. */
  toOutput: (number | undefined)[];
  /** For each gold token, whether it has a letter or digit. Punctuation is not scored. */
  scored: boolean[];
}

interface Letter {
  letter: string;
  token: number;
}

/** Letters that are the same from `gold` and from `output` on. */
interface Block {
  gold: number;
  output: number;
  size: number;
}

type Range = [start: number, end: number];

/** Searching is quadratic, so lines far longer than any sentence match only as far as they start alike. */
const LONGEST_SEARCHED = 2_000;

function lettersOf(tokens: Token[]): Letter[] {
  return tokens.flatMap(({ text }, token) =>
    (text.toLowerCase().match(/[\p{L}\p{N}]/gu) ?? []).map((letter) => ({ letter, token })),
  );
}

export function matchTokens(goldTokens: Token[], outputTokens: Token[]): TokenMatch {
  const [gold, output] = [lettersOf(goldTokens), lettersOf(outputTokens)];
  const match: TokenMatch = { toGold: [], toOutput: [], scored: goldTokens.map(() => false) };
  for (const { token } of gold) match.scored[token] = true;

  const shared: { gold: number; output: number; letters: number }[] = [];
  for (const block of commonBlocks(gold, output)) {
    for (let i = 0; i < block.size; i++) {
      const pair = { gold: gold[block.gold + i].token, output: output[block.output + i].token, letters: 1 };
      const last = shared.at(-1);
      if (last?.gold === pair.gold && last.output === pair.output) last.letters++;
      else shared.push(pair);
    }
  }
  for (const pair of shared.sort((first, second) => second.letters - first.letters)) {
    match.toGold[pair.output] ??= pair.gold;
    match.toOutput[pair.gold] ??= pair.output;
  }
  return match;
}

/** Ratcliff and Obershelp's matching: the longest common block, then the same on either side of it. */
function commonBlocks(gold: Letter[], output: Letter[]): Block[] {
  let size = 0;
  while (size < gold.length && gold[size].letter === output[size]?.letter) size++;
  const longer = Math.max(gold.length, output.length);
  if (size === longer || longer > LONGEST_SEARCHED) return [{ gold: 0, output: 0, size }];

  const within = (inGold: Range, inOutput: Range): Block[] => {
    const block = longestBlock(gold, inGold, output, inOutput);
    if (block.size === 0) return [];
    return [
      ...within([inGold[0], block.gold], [inOutput[0], block.output]),
      block,
      ...within([block.gold + block.size, inGold[1]], [block.output + block.size, inOutput[1]]),
    ];
  };
  return within([0, gold.length], [0, output.length]);
}

/** Of equally long blocks, the earliest. */
function longestBlock(gold: Letter[], [goldStart, goldEnd]: Range, output: Letter[], [start, end]: Range): Block {
  let best: Block = { gold: 0, output: 0, size: 0 };
  let above = new Int32Array(end - start + 1);
  for (let i = goldStart; i < goldEnd; i++) {
    const sizes = new Int32Array(end - start + 1);
    for (let j = start; j < end; j++) {
      if (gold[i].letter !== output[j].letter) continue;
      const size = above[j - start] + 1;
      sizes[j - start + 1] = size;
      if (size > best.size) best = { gold: i - size + 1, output: j - size + 1, size };
    }
    above = sizes;
  }
  return best;
}
