/** In pixels. A shorter scroll would pass for a click that did nothing. */
const leastStride = 4;

/** Which element scrolls a step's text depends on the arrangement. */
function scrollerOf(element: Element | null): Element | undefined {
  if (!element) return undefined;
  return getComputedStyle(element).overflowY === "auto" ? element : scrollerOf(element.parentElement);
}

/** Scrolls toward the end or the start of the step on screen. Returns false if that is in sight already. */
export function scrollStep(by: 1 | -1): boolean {
  const text = document.querySelector(".lesson-text");
  const scroller = scrollerOf(text);
  if (!text || !scroller) return false;
  const frame = scroller.getBoundingClientRect();
  const boundsOf = (selector: string) =>
    [...text.parentElement!.querySelectorAll(selector)].map((part) => part.getBoundingClientRect());
  const hidden = by > 0 ? boundsOf(".step-end")[0].top - frame.bottom : scroller.scrollTop;
  if (hidden < 1) return false;

  // The buttons may stick to the top of the column, and the cue lies over its bottom.
  const top = scroller === text ? frame.top : boundsOf(".navigation")[0].bottom;
  const bottom = frame.bottom - (parseFloat(getComputedStyle(text, "::after").height) || 0);
  // The first paragraph or equation that is cut off comes to the top, unless it is there already.
  const cut = boundsOf(".lesson-text > :not(.prose), div.prose > *").find((block) => block.bottom > bottom);
  const stride =
    by > 0 && cut && cut.top > top + leastStride ? cut.top - top : Math.max(0.75 * (bottom - top), leastStride);
  const before = scroller.scrollTop;
  scroller.scrollBy(0, by * stride);
  return scroller.scrollTop !== before;
}
