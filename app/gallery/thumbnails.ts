export const thumbnailSize = { width: 480, height: 270 };

/** From the site's root, and so from `public/`. */
export const thumbnailPath = (preset: string, theme: string) => `thumbnails/${preset}-${theme}.webp`;
