import { options, render } from "preact";
import { FIGURE_STYLE } from "../../draw/text.js";
import { App } from "./app.js";

const figureStyle: CSSStyleSheet = new CSSStyleSheet();
figureStyle.replaceSync(FIGURE_STYLE);
document.adoptedStyleSheets = [figureStyle];

// A prompt must be open before the next key arrives, however fast the user types.
options.debounceRendering = (draw): void => queueMicrotask(draw);

render(<App />, document.body);
