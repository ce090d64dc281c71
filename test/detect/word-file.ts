/** Builds small Word files. */
import JSZip from "jszip";

const NAMESPACES = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export const run = (text: string, properties = "") =>
  `<w:r><w:rPr>${properties}</w:rPr>${text
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replace(/[^\t\n]+/g, '<w:t xml:space="preserve">$&</w:t>')
    .replaceAll("\t", "<w:tab/>")
    .replaceAll("\n", "<w:br/>")}</w:r>`;

/** Text in braces is set in small capitals, and text that starts with a tag is taken as it is. */
export const paragraph = (text: string, properties = "") => {
  const runs = text.split(/[{}]/).map((part, i) => run(part, i % 2 ? "<w:smallCaps/>" : ""));
  return `<w:p><w:pPr>${properties}</w:pPr>${text.startsWith("<") ? text : runs.join("")}</w:p>`;
};

export const paragraphs = (...texts: string[]) => texts.map((text) => paragraph(text)).join("");

/** A cell is its paragraphs parted by `|`, or that text and the number of columns that it spans. */
export const table = (...rows: (string | [string, number])[][]) => {
  const cellOf = (cell: string | [string, number]) => {
    const [text, span] = typeof cell === "string" ? [cell, 1] : cell;
    return `<w:tc><w:tcPr><w:gridSpan w:val="${span}"/></w:tcPr>${paragraphs(...text.split("|"))}</w:tc>`;
  };
  return `<w:tbl>${rows.map((cells) => `<w:tr>${cells.map(cellOf).join("")}</w:tr>`).join("")}</w:tbl>`;
};

/** `parts` holds the content of others of word/, such as `styles` and `footnotes`. */
export function wordFile(body: string, parts: Record<string, string> = {}) {
  const archive = new JSZip();
  archive.file("[Content_Types].xml", '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>');
  archive.file(
    "_rels/.rels",
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
      <Relationship Id="r" Type="${RELATIONSHIPS}/officeDocument" Target="word/document.xml"/></Relationships>`,
  );
  for (const [name, content] of Object.entries({ document: `<w:body>${body}</w:body>`, ...parts })) {
    archive.file(`word/${name}.xml`, `<w:${name} ${NAMESPACES}>${content}</w:${name}>`);
  }
  return archive.generateAsync({ type: "nodebuffer", compression: "DEFLATE" });
}
