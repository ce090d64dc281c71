/** Gathers text as UTF-8. Joining thousands of short strings and then encoding them takes several times as long. */

/** A constant that is encoded once, and copied four bytes at a time. */
export interface Markup {
  words: Int32Array;
  length: number;
}

export function markup(text: string): Markup {
  const padded = Buffer.from(`${text}   `);
  const words = Int32Array.from({ length: padded.length >> 2 }, (_, i) => padded.readInt32LE(4 * i));
  return { words, length: Buffer.byteLength(text) };
}

/** Which ASCII characters stand for themselves anywhere in XML. */
const IS_PLAIN = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[^\p{Cc}&<>"]/u.test(String.fromCharCode(code))),
);
const MOST_BYTES_PER_UNIT = 3;

export class Utf8Buffer {
  /** In bytes. Lower it to take back what was written last. */
  length = 0;
  private bytes = Buffer.allocUnsafeSlow(1 << 12);
  private view = new DataView(this.bytes.buffer);

  write(text: string): void {
    this.reserve(MOST_BYTES_PER_UNIT * text.length);
    this.length += this.bytes.write(text, this.length);
  }

  /** For short texts. `escaped` is asked only about one that holds more than plain ASCII. */
  writeEscaped(text: string, escaped: (text: string) => string): void {
    const { length } = text;
    this.reserve(length);
    const { bytes, length: start } = this;
    for (let i = 0; i < length; i++) {
      const code = text.charCodeAt(i);
      if (code >= IS_PLAIN.length || IS_PLAIN[code] === 0) {
        this.write(escaped(text));
        return;
      }
      bytes[start + i] = code;
    }
    this.length = start + length;
  }

  writeMarkup({ words, length }: Markup): void {
    this.reserve(4 * words.length);
    const { view, length: start } = this;
    for (let i = 0; i < words.length; i++) view.setInt32(start + 4 * i, words[i], true);
    this.length = start + length;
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
    if (this.length + count > this.bytes.length) this.grow(2 * (this.length + count));
  }

  private grow(size: number): void {
    const larger = Buffer.allocUnsafeSlow(size);
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}
