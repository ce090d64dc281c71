/** Gathers text as UTF-8. Joining thousands of short strings and then encoding them takes several times as long. */

/** A constant that is encoded once, and copied eight bytes at a time. No eight bytes of UTF-8 are a NaN. */
export interface Markup {
  words: number[];
  length: number;
}

export function markup(text: string): Markup {
  const padded = Buffer.from(text + " ".repeat(7));
  const words: number[] = [];
  for (let at = 0; at + 8 <= padded.length; at += 8) words.push(padded.readDoubleLE(at));
  return { words, length: padded.length - 7 };
}

const MOST_IN_TABLE = 256;

/** Remembers the markup that `spell` makes of each name or value. A full table starts afresh. */
export function markupTable(spell: (text: string) => string): (text: string) => Markup {
  const table = new Map<string, Markup>();
  return (text) => {
    let known = table.get(text);
    if (known === undefined) {
      if (table.size >= MOST_IN_TABLE) table.clear();
      known = markup(spell(text));
      table.set(text, known);
    }
    return known;
  };
}

/** Which ASCII characters stand for themselves anywhere in XML. */
const IS_PLAIN = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[^\p{Cc}&<>"]/u.test(String.fromCharCode(code))),
);
const { charCodeAt } = String.prototype;
const MOST_BYTES_PER_UNIT = 3;
/** The last word of a constant is copied whole. */
const SPARE_BYTES = 8;

/** Gives the place after it. */
function copy({ words, length }: Markup, view: DataView, at: number): number {
  for (let i = 0; i < words.length; i++) view.setFloat64(at + 8 * i, words[i], true);
  return at + length;
}

export class Utf8Buffer {
  /** In bytes. Lower it to take back what was written last. */
  length = 0;
  private capacity = 1 << 12;
  private bytes = Buffer.allocUnsafeSlow(this.capacity);
  private view = new DataView(this.bytes.buffer);

  write(text: string): void {
    this.reserve(MOST_BYTES_PER_UNIT * text.length);
    this.length += this.bytes.write(text, this.length);
  }

  /** A constant, a short text and a constant. `escaped` is asked only about a text that holds more than plain ASCII. */
  writeBetween(before: Markup, text: string, after: Markup, escaped: (text: string) => string): void {
    // Strings come in many inner forms, so their members are not looked up by form.
    const { length } = `${text}`;
    this.reserve(before.length + length + after.length);
    const { bytes, view } = this;
    const start = copy(before, view, this.length);
    for (let i = 0; i < length; i++) {
      const code = charCodeAt.call(text, i);
      if (code >= 0x80 || IS_PLAIN[code] === 0) {
        this.length = start;
        this.write(escaped(text));
        this.writeMarkup(after);
        return;
      }
      bytes[start + i] = code;
    }
    this.length = copy(after, view, start + length);
  }

  writeMarkup(first: Markup, second?: Markup): void {
    this.reserve(first.length + (second?.length ?? 0));
    const end = copy(first, this.view, this.length);
    this.length = second ? copy(second, this.view, end) : end;
  }

  /** Empties the buffer. The bytes have an `ArrayBuffer` of their own, which can be transferred to another thread. */
  takeBytes(): Uint8Array {
    const taken = Buffer.allocUnsafeSlow(this.length);
    this.bytes.copy(taken, 0, 0, this.length);
    this.length = 0;
    return taken;
  }

  takeText(): string {
    const text = this.bytes.toString("utf8", 0, this.length);
    this.length = 0;
    return text;
  }

  private reserve(count: number): void {
    if (this.length + count + SPARE_BYTES > this.capacity) this.grow(2 * (this.length + count));
  }

  private grow(size: number): void {
    const larger = Buffer.allocUnsafeSlow(size);
    this.bytes.copy(larger, 0, 0, this.length);
    this.capacity = size;
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}
