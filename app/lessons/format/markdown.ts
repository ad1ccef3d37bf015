import { tex } from "@mdit/plugin-tex";
import MarkdownIt from "markdown-it";
import { excerpt } from "../../../solver/doors/scene";
import { messageOf } from "../../state/notices";
import { typeset } from "./maths";

/** A mistake stands in its formula's place, so that the rest of the lesson can still be read. */
function renderMaths(formula: string, isDisplayed: boolean): string {
  try {
    const html = typeset(formula, isDisplayed);
    return isDisplayed ? `<div class="equation">${html}</div>` : html;
  } catch (error) {
    return `<span class="mistake">${markdown.utils.escapeHtml(`${excerpt(formula.trim())} (${messageOf(error)})`)}</span>`;
  }
}

/** A lesson may be a stranger's, so HTML, pictures and links stay the text that they were typed as. */
export const markdown: MarkdownIt = new MarkdownIt({ html: false })
  .disable(["image", "link", "autolink", "reference"])
  .use(tex, { delimiters: "all", mathFence: true, render: renderMaths });

// In the page, the lesson's title and the step's stand above any heading in the text.
markdown.renderer.rules.heading_open = () => "<h4>";
markdown.renderer.rules.heading_close = () => "</h4>";
