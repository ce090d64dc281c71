/** What mammoth does not tell of a Word file's styles. */
import sax from "sax";

/** Sets of the styles' ids. */
export interface Styles {
  /** Those set in capitals, small or not. */
  capitals: Set<string>;
  titles: Set<string>;
}

interface Style {
  name?: string;
  basedOn?: string;
  isCapitals?: boolean;
}

const SWITCHED_OFF = /^(?:0|false|off)$/;

export function readStyles(xml: string): Styles {
  const styles = new Map<string, Style>();
  let style: Style = {};
  const parser = sax.parser(true);
  parser.onopentag = ({ name, attributes }): void => {
    const value = String(attributes["w:val"] ?? "");
    if (name === "w:style") {
      style = {};
      styles.set(String(attributes["w:styleId"]), style);
    } else if (name === "w:name") style.name = value.toLowerCase();
    else if (name === "w:basedOn") style.basedOn = value;
    else if (name === "w:smallCaps" || name === "w:caps") style.isCapitals ||= !SWITCHED_OFF.test(value);
  };
  parser.write(xml).close();
  const isCapitals = (id: string): boolean => {
    const seen = new Set<Style>();
    for (let own = styles.get(id); own && !seen.has(own); own = styles.get(own.basedOn ?? "")) {
      if (own.isCapitals !== undefined) return own.isCapitals;
      seen.add(own);
    }
    return false;
  };
  const ids = [...styles.keys()];
  return {
    capitals: new Set(ids.filter(isCapitals)),
    titles: new Set(ids.filter((id) => styles.get(id)?.name === "title")),
  };
}
