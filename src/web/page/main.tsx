import { render } from "preact";
import { FIGURE_STYLE } from "../../draw/figure-style.js";
import { App } from "./app.js";

const figureStyle: CSSStyleSheet = new CSSStyleSheet();
figureStyle.replaceSync(FIGURE_STYLE);
document.adoptedStyleSheets = [figureStyle];

render(<App />, document.body);
